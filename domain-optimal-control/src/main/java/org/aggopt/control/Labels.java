package org.aggopt.control;

/** The partial schedules that survive a step. Each knows its exact state and its cost so far. */
final class Labels {
  private static final double RIDGE = 1e-3;
  private static final int FITTING_ROUNDS = 20;

  final double[][] states;
  final double[] cost;
  final int[] mode;
  final int[] parent;
  final int[] control;
  int size;

  Labels(int variables, int capacity) {
    states = new double[variables][capacity];
    cost = new double[capacity];
    mode = new int[capacity];
    parent = new int[capacity];
    control = new int[capacity];
  }

  int cheapest() {
    int best = 0;
    for (int label = 1; label < size; label++) {
      best = cost[label] < cost[best] ? label : best;
    }
    return best;
  }

  /**
   * Estimates what a unit of each variable is worth, as the slopes of a weighted least-squares fit
   * of cost to state. A slope that the labels do not determine is left as it was.
   */
  void fitWorth(double[] weights, Corridor corridor, double[] worth) {
    int variables = states.length;
    double[][] normal = new double[variables][variables + 1];
    for (int row = 0; row < variables; row++) {
      for (int column = 0; column <= variables; column++) {
        normal[row][column] =
            covariance(weights, states[row], column < variables ? states[column] : cost);
      }
    }
    for (int round = 0; round < (variables == 1 ? 1 : FITTING_ROUNDS); round++) {
      for (int row = 0; row < variables; row++) {
        double rest = normal[row][variables];
        for (int column = 0; column < variables; column++) {
          rest -= column == row ? 0 : normal[row][column] * worth[column];
        }
        double least = 1e-6 * corridor.width(row);
        if (normal[row][row] > least * least) {
          worth[row] = rest / (normal[row][row] * (variables == 1 ? 1 : 1 + RIDGE));
        }
      }
    }
  }

  private double covariance(double[] weights, double[] first, double[] second) {
    double total = 0;
    double firstSum = 0;
    double secondSum = 0;
    double productSum = 0;
    for (int label = 0; label < size; label++) {
      double one = weights[label] * (first[label] - first[0]);
      double other = second[label] - second[0];
      total += weights[label];
      firstSum += one;
      secondSum += weights[label] * other;
      productSum += one * other;
    }
    return (productSum - firstSum * secondSum / total) / total;
  }
}
