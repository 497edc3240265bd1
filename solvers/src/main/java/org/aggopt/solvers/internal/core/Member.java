package org.aggopt.solvers.internal.core;

import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.rows.Column;

/** An agent's part of a {@link Core}. A point has a value for each column of the programme. */
interface Member<D> {
  /** The agent's distribution at a point. */
  MixtureBuilder<D> mixture(double[] point);

  /** How far its part of a point is from a feasible decision, in typical contributions. */
  double doubt(double[] point);

  /** Keeps it to the decisions that share a decision's whole part, until {@link #release}. */
  void keepTo(D decision, double[] point);

  void release();

  /** Marks the programme's columns that must be whole. */
  void makeWhole();

  /** Writes the decision that it held at the start into a point of zeros. */
  void writeHeld(double[] point);

  /** Adds what a decision of its own puts on the rows, beyond what the core counts as fixed. */
  void addLoad(Column decision, double[] loads);
}
