package org.aggopt.control.internal.mixed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.aggopt.control.internal.fleet.Stated;
import org.aggopt.solvers.internal.highs.Programme;
import org.aggopt.solvers.internal.highs.Solution;

/** A mixed-integer programme, written with sums. It shares nothing with the domain's models. */
final class Reference implements AutoCloseable {
  private final Programme programme = new Programme();
  private double offset;

  /** A constant, plus a multiple of each of some columns. */
  record Sum(double constant, Map<Integer, Double> terms) {
    static Sum of(double constant) {
      return new Sum(constant, Map.of());
    }

    Sum plus(double multiple, Sum other) {
      Map<Integer, Double> all = new HashMap<>(terms);
      other.terms.forEach((column, value) -> all.merge(column, multiple * value, Double::sum));
      return new Sum(constant + multiple * other.constant, all);
    }

    Sum times(double multiple) {
      return of(0).plus(multiple, this);
    }
  }

  /** One of the few things that a device can do. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Option(double[] kw, double cost) {}

  Sum between(double least, double most) {
    return new Sum(0, Map.of(programme.addColumn(least, most, 0), 1.0));
  }

  Sum binary() {
    Sum sum = between(0, 1);
    programme.setWhole(programme.columns() - 1, true);
    return sum;
  }

  /** A value that is 0 unless a binary is 1, and then within a range. */
  Sum when(Sum isOn, double least, double most) {
    Sum value = between(0, most);
    require(0, value.plus(-least, isOn), Double.POSITIVE_INFINITY);
    require(Double.NEGATIVE_INFINITY, value.plus(-most, isOn), 0);
    return value;
  }

  /** The power in each step, of whichever option is taken. */
  List<Sum> oneOf(List<Option> options) {
    int steps = options.get(0).kw.length;
    List<Sum> kw = new ArrayList<>(Stream.generate(() -> Sum.of(0)).limit(steps).toList());
    Sum taken = Sum.of(0);
    for (Option option : options) {
      Sum isTaken = binary();
      taken = taken.plus(1, isTaken);
      pay(option.cost, isTaken);
      for (int step = 0; step < steps; step++) {
        kw.set(step, kw.get(step).plus(option.kw[step], isTaken));
      }
    }
    require(1, taken, 1);
    return kw;
  }

  void require(double least, Sum sum, double most) {
    int row = programme.addRow(least - sum.constant, most - sum.constant);
    sum.terms.forEach((column, value) -> programme.add(row, column, value));
  }

  void pay(double price, Sum sum) {
    offset += price * sum.constant;
    sum.terms.forEach(
        (column, value) -> programme.setCost(column, programme.cost(column) + price * value));
  }

  /** The least cost, which is infinite if nothing is feasible. */
  double least() {
    Solution solution = Stated.exactly(programme);
    return switch (solution.ending()) {
      case OPTIMAL -> offset + solution.objective();
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      default -> throw new AssertionError(solution.ending());
    };
  }

  @Override
  public void close() {
    programme.close();
  }
}
