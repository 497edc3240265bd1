/**
 * Tests a problem against the contracts of the API, on which every certificate rests. See {@link
 * org.aggopt.solvers.check.Conformance}.
 */
@NullMarked
package org.aggopt.solvers.check;

import org.jspecify.annotations.NullMarked;
