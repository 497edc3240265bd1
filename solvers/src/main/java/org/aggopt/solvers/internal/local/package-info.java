/**
 * The methods that visit agents one by one, and so need them all in this process: the phases of
 * {@code auto}, and third parties' solvers.
 */
@NullMarked
package org.aggopt.solvers.internal.local;

import org.jspecify.annotations.NullMarked;
