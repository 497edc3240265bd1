package org.aggopt.commitment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.aggopt.commitment.internal.model.ProductionCurve;
import org.aggopt.commitment.internal.model.StartupCosts;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.model.ThermalUnit.InitialState;
import org.aggopt.commitment.internal.model.ThermalUnit.Ramps;
import org.aggopt.solvers.internal.highs.Programme;

/**
 * A random unit with whole MW, and the inequalities of pglib-uc's model written out literally. With
 * whole data some best dispatch is whole, so trying all whole outputs is exact.
 */
public final class SmallUnit {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  public final int periods;
  private final int least;
  private final int span;
  private final int rampUp;
  private final int rampDown;
  private final int startLimit;
  private final int stopLimit;
  private final int upTime;
  private final int downTime;
  private final int mustRun;
  private final int onAtFirst;
  private final int levelAtFirst;
  private final int upAtFirst;
  private final int downAtFirst;
  private final int[] lags;
  private final double[] startCosts;
  private final double[] levels;
  private final double[] costs;

  public SmallUnit(Random random, int periods) {
    this.periods = periods;
    least = random.nextInt(4);
    span = random.nextInt(7);
    rampUp = random.nextInt(span + 3);
    rampDown = random.nextInt(span + 3);
    startLimit =
        random.nextInt(15) == 0 ? Math.max(0, least - 1) : least + random.nextInt(span + 2);
    stopLimit = random.nextInt(15) == 0 ? Math.max(0, least - 1) : least + random.nextInt(span + 2);
    upTime = 1 + random.nextInt(random.nextBoolean() ? 2 : periods + 2);
    downTime = 1 + random.nextInt(random.nextInt(3) > 0 ? 2 : periods + 2);
    mustRun = random.nextInt(10) == 0 ? 1 : 0;
    onAtFirst = random.nextInt(2);
    levelAtFirst = onAtFirst * (random.nextInt(15) == 0 ? -least : random.nextInt(span + 1));
    upAtFirst = onAtFirst * random.nextInt(upTime + 3);
    downAtFirst = onAtFirst == 0 || random.nextInt(10) == 0 ? random.nextInt(downTime + 6) : 0;
    lags = new int[1 + random.nextInt(3)];
    startCosts = new double[lags.length];
    for (int s = 0; s < lags.length; s++) {
      lags[s] = s == 0 ? 1 + random.nextInt(downTime) : lags[s - 1] + 1 + random.nextInt(3);
      startCosts[s] = (s == 0 ? 0 : startCosts[s - 1]) + 6 * random.nextDouble();
    }
    levels =
        IntStream.rangeClosed(0, span)
            .filter(level -> level == 0 || level == span || random.nextBoolean())
            .asDoubleStream()
            .toArray();
    costs =
        Arrays.stream(levels).map(x -> least + x + 0.2 * x * x + 2 * random.nextDouble()).toArray();
  }

  /** The unit with its MW multiplied by a factor, and its costs as they are. */
  public ThermalUnit unit(String name, double size) {
    return new ThermalUnit(
        name,
        size * least,
        size * (least + span),
        new Ramps(size * rampUp, size * rampDown, size * startLimit, size * stopLimit),
        upTime,
        downTime,
        mustRun == 1,
        new InitialState(onAtFirst == 1, size * (least + levelAtFirst), upAtFirst, downAtFirst),
        new ProductionCurve(Arrays.stream(levels).map(x -> size * x).toArray(), costs),
        new StartupCosts(lags, startCosts, downAtFirst));
  }

  /** The least cost plus charges of the commitment whose bit t − 1 is u(t); infinite if none. */
  public double least(int commitment, double[] price) {
    int[] u = states(commitment);
    int[] v = switches(u, 1);
    int[] w = switches(u, -1);
    if (!keepsTheLogic(u, v, w)) {
      return NEVER;
    }
    double total = dispatch(u, v, w, price);
    for (int t = 1; t <= periods; t++) {
      total += v[t] * startCost(t, w);
    }
    return total;
  }

  /**
   * Adds the dispatch of a commitment to a linear programme, whose first rows are each period's
   * power and then each period's reserve.
   */
  public void state(int commitment, Programme programme) {
    int[] u = states(commitment);
    int[] v = switches(u, 1);
    int[] w = switches(u, -1);
    int before = programme.addColumn(levelAtFirst, levelAtFirst, 0);
    for (int t = 1; t <= periods; t++) {
      int p = programme.addColumn(0, span, 0);
      int r = programme.addColumn(0, span, 0);
      int on = programme.addColumn(u[t], u[t], v[t] * startCost(t, w));
      int offered = programme.addRow(-NEVER, span * u[t] - cut(t, v, w));
      int rise = programme.addRow(-NEVER, rampUp);
      int fall = programme.addRow(-rampDown, NEVER);
      int level = programme.addRow(0, 0);
      int shares = programme.addRow(u[t], u[t]);
      programme.add(t - 1, on, least);
      IntStream.of(t - 1, offered, rise, fall, level).forEach(row -> programme.add(row, p, 1));
      IntStream.of(periods + t - 1, offered, rise).forEach(row -> programme.add(row, r, 1));
      programme.add(rise, before, -1);
      programme.add(fall, before, -1);
      for (int point = 0; point < levels.length; point++) {
        int share = programme.addColumn(0, 1, costs[point]);
        programme.add(level, share, -levels[point]);
        programme.add(shares, share, 1);
      }
      before = p;
    }
  }

  private int[] states(int commitment) {
    return IntStream.rangeClosed(0, periods)
        .map(t -> t == 0 ? onAtFirst : (commitment >> (t - 1)) & 1)
        .toArray();
  }

  /** The starts for a direction of 1, and the stops for −1. */
  private int[] switches(int[] u, int direction) {
    return IntStream.range(0, periods + 2)
        .map(t -> t == 0 || t > periods ? 0 : Math.max(0, direction * (u[t] - u[t - 1])))
        .toArray();
  }

  private int cut(int t, int[] v, int[] w) {
    return Math.max(
        Math.max(least + span - startLimit, 0) * v[t],
        Math.max(least + span - stopLimit, 0) * w[t + 1]);
  }

  private boolean keepsTheLogic(int[] u, int[] v, int[] w) {
    int held = onAtFirst == 1 ? upTime - upAtFirst : downTime - downAtFirst;
    int up = Math.min(upTime, periods);
    int down = Math.min(downTime, periods);
    for (int t = 1; t <= periods; t++) {
      if ((t <= held && u[t] != onAtFirst)
          || u[t] < mustRun
          || (t >= up && sum(v, t - up + 1, t) > u[t])
          || (t >= down && sum(w, t - down + 1, t) > 1 - u[t])) {
        return false;
      }
    }
    return levelAtFirst <= span * onAtFirst - Math.max(least + span - stopLimit, 0) * w[1];
  }

  private double startCost(int t, int[] w) {
    double best = startCosts[lags.length - 1];
    for (int s = 0; s + 1 < lags.length; s++) {
      boolean barred = t >= lags[s + 1] - downAtFirst + 1 && t <= lags[s + 1] - 1;
      if (!barred && (t < lags[s + 1] || sum(w, t - lags[s + 1] + 1, t - lags[s]) > 0)) {
        best = Math.min(best, startCosts[s]);
      }
    }
    return best;
  }

  private double dispatch(int[] u, int[] v, int[] w, double[] price) {
    Map<Integer, Double> byLevel = Map.of(levelAtFirst, 0.0);
    for (int t = 1; t <= periods; t++) {
      int cut = cut(t, v, w);
      Map<Integer, Double> next = new HashMap<>();
      for (Map.Entry<Integer, Double> before : byLevel.entrySet()) {
        for (int p = Math.max(0, before.getKey() - rampDown); p <= span; p++) {
          for (int r = 0; p + r <= span * u[t] - cut && p + r - before.getKey() <= rampUp; r++) {
            double cost =
                u[t] * mixedCost(p)
                    + price[t - 1] * (p + least * u[t])
                    + price[periods + t - 1] * r;
            next.merge(p, before.getValue() + cost, Math::min);
          }
        }
      }
      byLevel = next;
    }
    return byLevel.values().stream().min(Double::compare).orElse(NEVER);
  }

  /** The cheapest mixture of two points that gives a level. */
  private double mixedCost(int level) {
    double best = NEVER;
    for (int a = 0; a < levels.length && levels[a] <= level; a++) {
      for (int b = levels.length - 1; b >= a && levels[b] >= level; b--) {
        double share = a == b ? 0 : (level - levels[a]) / (levels[b] - levels[a]);
        best = Math.min(best, costs[a] + share * (costs[b] - costs[a]));
      }
    }
    return best;
  }

  private static int sum(int[] values, int from, int to) {
    return Arrays.stream(values, from, to + 1).sum();
  }
}
