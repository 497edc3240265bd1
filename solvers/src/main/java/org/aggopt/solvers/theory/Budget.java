package org.aggopt.solvers.theory;

/**
 * Enough work for a wanted gap and confidence.
 *
 * @param iterations K, a whole number
 * @param samples n, a whole number
 */
public record Budget(Quantity iterations, Quantity samples) {}
