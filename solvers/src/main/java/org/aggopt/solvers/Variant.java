package org.aggopt.solvers;

/** A variant of {@code fw} or {@code mirror}. */
public enum Variant {
  /** The method as the paper states it. */
  PLAIN,
  /** Frank-Wolfe that may also step away from its worst vertex. */
  AWAY,
  /** Frank-Wolfe that moves weight from its worst vertex to the new one. */
  PAIRWISE,
  /** Frank-Wolfe that minimises over all its vertices at each iteration. */
  FULLY_CORRECTIVE,
  /** Entropic descent with Nesterov's momentum. */
  ACCELERATED
}
