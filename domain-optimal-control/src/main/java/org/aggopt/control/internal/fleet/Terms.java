package org.aggopt.control.internal.fleet;

import java.util.Arrays;
import org.aggopt.api.problem.LinearSet;

/** Gathers the terms of a model's rows, one row at a time. */
public final class Terms {
  /** In place of a variable that a model does without. Its terms are left out. */
  public static final int ABSENT = -1;

  private final LinearSet set;
  private int[] variables = new int[8];
  private double[] coefficients = new double[8];
  private int size;

  public Terms(LinearSet set) {
    this.set = set;
  }

  /** The numbers of so many variables, all absent at first. */
  public static int[] absent(int count) {
    int[] numbers = new int[count];
    Arrays.fill(numbers, ABSENT);
    return numbers;
  }

  /** A variable's value in a point, or 0 if it is absent. */
  public static double get(double[] point, int variable) {
    return variable == ABSENT ? 0 : point[variable];
  }

  /** Gives a variable a value in a point, unless it is absent. */
  public static void put(double[] point, int variable, double value) {
    if (variable != ABSENT) {
      point[variable] = value;
    }
  }

  public Terms plus(double coefficient, int variable) {
    if (variable != ABSENT && coefficient != 0) {
      if (size == variables.length) {
        variables = Arrays.copyOf(variables, 2 * size);
        coefficients = Arrays.copyOf(coefficients, 2 * size);
      }
      variables[size] = variable;
      coefficients[size++] = coefficient;
    }
    return this;
  }

  /** Ends the row, whose sum must lie in a range. */
  public void between(double least, double most) {
    if (size > 0) {
      set.row(least, most, Arrays.copyOf(variables, size), Arrays.copyOf(coefficients, size));
    }
    size = 0;
  }

  public void atLeast(double least) {
    between(least, Double.POSITIVE_INFINITY);
  }

  public void atMost(double most) {
    between(Double.NEGATIVE_INFINITY, most);
  }

  public void equalTo(double value) {
    between(value, value);
  }
}
