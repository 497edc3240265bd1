package org.aggopt.control;

/** For each of several states: its change over a step, the mean power, and the private cost. */
final class Moves {
  final double[][] change;
  final double[] power;
  final double[] cost;

  Moves(int variables, int capacity) {
    change = new double[variables][capacity];
    power = new double[capacity];
    cost = new double[capacity];
  }
}
