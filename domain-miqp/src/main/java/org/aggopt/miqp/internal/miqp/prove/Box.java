package org.aggopt.miqp.internal.miqp.prove;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.aggopt.api.search.BoxQuadratic;
import org.aggopt.miqp.internal.miqp.model.ValueSet;

/** Some variables, each kept between two members of its set, and a point between those. Mutable. */
final class Box implements BoxQuadratic.Kinks {
  final ValueSet[] sets;
  final double[] lower;
  final double[] upper;
  final double[] point;

  Box(ValueSet[] sets, double[] lower, double[] upper, double[] point) {
    this.sets = sets;
    this.lower = lower;
    this.upper = upper;
    this.point = point;
  }

  int size() {
    return sets.length;
  }

  Box copy() {
    return new Box(sets, lower.clone(), upper.clone(), point.clone());
  }

  /** {@return the box of only some of the variables} */
  Box select(int[] kept) {
    ValueSet[] theirs = new ValueSet[kept.length];
    for (int k = 0; k < kept.length; k++) {
      theirs[k] = sets[kept[k]];
    }
    return new Box(theirs, select(lower, kept), select(upper, kept), select(point, kept));
  }

  static double[] select(double[] values, int[] kept) {
    double[] selected = new double[kept.length];
    for (int k = 0; k < kept.length; k++) {
      selected[k] = values[kept[k]];
    }
    return selected;
  }

  boolean isFree(int i) {
    return lower[i] < upper[i];
  }

  /** {@return the variables that have more than one value left} */
  int[] free() {
    int[] free = new int[size()];
    int count = 0;
    for (int i = 0; i < free.length; i++) {
      if (isFree(i)) {
        free[count++] = i;
      }
    }
    return Arrays.copyOf(free, count);
  }

  /** {@return the values left to a discrete variable, rising} */
  double[] values(int i) {
    return DoubleStream.iterate(lower[i], sets[i]::above)
        .limit((long) sets[i].count(lower[i], upper[i]))
        .toArray();
  }

  /** {@return the value allowed that is nearest to any number} */
  double nearest(int i, double x) {
    return x <= lower[i] ? lower[i] : x >= upper[i] ? upper[i] : sets[i].nearest(x);
  }

  /** {@return the greatest value allowed that is at most x, or else the least} */
  @Override
  public double floor(int i, double x) {
    double nearest = nearest(i, x);
    return nearest > x && nearest > lower[i] ? sets[i].below(nearest) : nearest;
  }

  /** {@return the least value allowed that is at least x, or else the greatest} */
  @Override
  public double ceiling(int i, double x) {
    double nearest = nearest(i, x);
    return nearest < x && nearest < upper[i] ? sets[i].above(nearest) : nearest;
  }

  /** Keeps a variable to the values between two numbers; if there are none, to their neighbours. */
  void narrow(int i, double from, double to) {
    double first = ceiling(i, from);
    double last = floor(i, to);
    lower[i] = Math.min(first, last);
    upper[i] = Math.max(first, last);
    point[i] = Math.max(lower[i], Math.min(upper[i], point[i]));
  }
}
