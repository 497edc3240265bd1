package org.aggopt.solvers;

/** The built-in solvers. */
public enum Algorithm {
  /** Relax, round, improve. */
  AUTO,
  /** Stochastic Frank-Wolfe: the paper's Algorithm 2. */
  SFW,
  /** Frank-Wolfe, the paper's Algorithm 1, then selection. */
  FW,
  /** Entropic descent over finite choices, then selection. */
  MIRROR
}
