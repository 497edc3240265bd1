/**
 * Best-subset regression: minimise ½‖y − intercept − Dα‖² + β‖α‖₀ + γ‖α‖². Each feature is an
 * agent, whose decision is its coefficient. {@code SparseOracle} gives the engine its relaxation;
 * {@code SubsetSearch} finds the subsets, for the refiner and for the path over sizes.
 */
@NullMarked
package org.aggopt.sparse;

import org.jspecify.annotations.NullMarked;
