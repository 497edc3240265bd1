package org.aggopt.api.problem;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the host lends to a search that a plugin runs. The host implements it. */
public interface Search {
  /**
   * Gives the user's seed.
   *
   * @return the only source of randomness that the search may use
   */
  long seed();

  /**
   * Gives the threads.
   *
   * @return as many as the user allows
   */
  Workers workers();

  /**
   * Tells whether the time is up or the run was interrupted. Cheap, and safe from any thread.
   *
   * @return true if the search should return what it has
   */
  boolean shouldStop();

  /**
   * Lets a search share out a time limit. Until the limit binds, it should not change the answer.
   *
   * @return the time until {@link #shouldStop} turns true; empty if there is no limit
   */
  default Optional<Duration> timeLeft() {
    return Optional.empty();
  }

  /**
   * Gives the user's effort.
   *
   * @return what multiplies the search's budgets of work; 1 by default
   */
  default double effort() {
    return 1;
  }

  /**
   * Gives the run's bound, which shows a refiner how much is left to gain.
   *
   * @return the greatest lower bound on the objective, certified or not; empty if there is none yet
   */
  default OptionalDouble lowerBound() {
    return OptionalDouble.empty();
  }
}
