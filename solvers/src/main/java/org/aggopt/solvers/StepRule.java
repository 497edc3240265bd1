package org.aggopt.solvers;

/** How the step size ω_k is chosen. */
public enum StepRule {
  /** ω_k = 2/(k + 2). */
  OPEN_LOOP,
  /** The paper's (ls1) in {@code fw}, and its (ls2) in {@code sfw}. */
  LINE_SEARCH
}
