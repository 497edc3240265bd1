/**
 * Linear, mixed-integer and quadratic programmes, solved by the native library HiGHS. {@link
 * org.aggopt.solvers.internal.highs.Programme} is the one way in, and loads it on first use.
 */
@NullMarked
package org.aggopt.solvers.internal.highs;

import org.jspecify.annotations.NullMarked;
