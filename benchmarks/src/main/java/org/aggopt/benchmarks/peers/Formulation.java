package org.aggopt.benchmarks.peers;

/** The ways to hand ‖Ax − y‖² to a solver. */
enum Formulation {
  /** The dense quadratic form xᵀAᵀAx − 2yᵀAx + ‖y‖². */
  GRAM,
  /** Σ r_j², with r = Ax − y. */
  RESIDUALS,
  /** Σ t_j, with t_j ≥ r_j², which lets cutting planes approximate each square apart. */
  EPIGRAPHS,
  /** Σ |r_j|, a linear model whose optimum is the same only where an exact fit exists. */
  ABSOLUTE
}
