package org.aggopt.commitment.internal.problem;

import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.api.problem.Splits;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.Schedule;

/** One agent, in MW and in money. The engine's scaling is left to {@link Formulation}. */
interface Agent {
  /** The period that the first entry of the agent's schedules stands for. */
  int firstPeriod();

  /** The length of the agent's schedules. */
  int periods();

  /** The most profitable schedule. */
  Schedule bestSchedule(Prices prices);

  /** The most profitable schedule that mixes with a given one. */
  Schedule bestScheduleLike(Schedule like, Prices prices);

  /** Whether all the agent's schedules mix. */
  boolean isConvex();

  /** All the agent's schedules, as a part that can be cut. */
  Splits.Part<Schedule> whole();

  /** States all the agent's schedules, with their costs and contributions times a scale. */
  LinearSets.Points<Schedule> state(LinearSet set, double scale);

  double cost(Schedule schedule);

  /** Holds the cost of every schedule. */
  Interval costRange();

  /** Holds the power of every schedule at one of its entries. */
  Interval powerRange(int entry);

  /** No schedule holds more reserve than this in any period. */
  double mostReserve();
}
