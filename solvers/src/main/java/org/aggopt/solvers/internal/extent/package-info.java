/**
 * Sums the agents' ranges into q-vectors, from which the paper's constants C₀ and C₁ follow. The
 * engine and the gap estimators share it. Not part of the API.
 */
@NullMarked
package org.aggopt.solvers.internal.extent;

import org.jspecify.annotations.NullMarked;
