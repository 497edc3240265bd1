package org.aggopt.api.problem;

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
}
