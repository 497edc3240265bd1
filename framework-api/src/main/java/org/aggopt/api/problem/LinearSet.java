package org.aggopt.api.problem;

/**
 * Receives one agent's feasible set as a linear model. Variables are numbered from 0, in the order
 * in which they are added. Costs and contributions are not divided by N. The host implements it,
 * and keeps no array that it is passed.
 */
public interface LinearSet {
  /**
   * Adds a variable that takes any value in a range.
   *
   * @param lower its least value, or −∞
   * @param upper its greatest value, or +∞
   * @param cost the private cost of one unit
   * @return its number
   */
  int continuous(double lower, double upper, double cost);

  /**
   * Adds a variable that takes whole values only.
   *
   * @param lower its least value
   * @param upper its greatest value
   * @param cost the private cost of one unit
   * @return its number
   */
  int whole(double lower, double upper, double cost);

  /**
   * Adds the row lower ≤ Σ coefficients[k] · variables[k] ≤ upper.
   *
   * @param lower the least value of the sum, or −∞
   * @param upper its greatest value, or +∞
   * @param variables the numbers of different variables
   * @param coefficients one for each
   */
  void row(double lower, double upper, int[] variables, double[] coefficients);

  /**
   * Says that at most one of two variables is above 0, as with charging and discharging. It is
   * cheaper than a whole variable, since the host adds one only where a solution needs it.
   *
   * @param one a variable with a least value of 0 and a finite greatest value
   * @param other another
   */
  void exclusive(int one, int other);

  /**
   * Says what a variable contributes.
   *
   * @param variable its number
   * @return the receiver of what one unit of it adds to g_i, valid until the next call
   */
  Contribution perUnit(int variable);

  /**
   * Adds what does not depend on any variable.
   *
   * @param cost a private cost
   * @return the receiver of a constant part of g_i, valid until the next call
   */
  Contribution constant(double cost);
}
