package org.aggopt.control.internal.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.problem.Limit;
import org.aggopt.control.internal.bill.Tariff;

/**
 * States the bill as a price for each step's load, some rows, and agents of the site's own.
 *
 * <ul>
 *   <li>Each step's load costs the lower of its two prices. The difference is paid on an import I,
 *       with load − I ≤ 0: on its positive part if drawing is dearer, and else earned on its
 *       negative part, which is not convex.
 *   <li>The demand charge is paid on a peak P, with mean load − P ≤ 0 in each window.
 * </ul>
 */
public final class Billing {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Site site;
  private final Load load;
  private final double[] price;
  private final List<Row> rows = new ArrayList<>();
  private final List<SiteVariable> variables = new ArrayList<>();
  private final int[][] layers;
  private int size;

  /**
   * What is known of the site's load in each step before solving.
   *
   * @param fixed the part that no agent decides
   * @param isProved whether the whole load certainly lies between the least and the most
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Load(
      double[] fixed, double[] least, double[] most, double[] uncontrolled, boolean isProved) {}

  /** Each row takes a coordinate of its own, from the first on. */
  Billing(Site site, Load load, int firstCoordinate) {
    this.site = site;
    this.load = load;
    size = firstCoordinate;
    price = new double[site.steps()];
    layers =
        Stream.of(imports(), peak())
            .filter(layer -> Arrays.stream(layer).anyMatch(one -> one != Coordinates.NONE))
            .toArray(int[][]::new);
  }

  /** Whether more load in a step can lower the bill. */
  static boolean mayRewardLoad(Site site, int step) {
    return site.buy(step) < 0 || site.sell(step) < 0;
  }

  List<Row> rows() {
    return rows;
  }

  List<SiteVariable> variables() {
    return variables;
  }

  /** Where each step's load counts, beside its own coordinate. */
  int[][] layers() {
    return layers;
  }

  /** The price of a kW in each step, apart from what its import adds. */
  double[] price() {
    return price;
  }

  /** What goes with uncontrolled devices, and all solar power. */
  double start(SiteVariable variable) {
    return variable.kind() == SiteVariable.Kind.SOLAR
        ? variable.most()
        : settle(variable, load.uncontrolled);
  }

  /** The import or the peak that a load makes. */
  double settle(SiteVariable variable, double[] kw) {
    boolean isPeak = variable.kind() == SiteVariable.Kind.PEAK;
    return variable.clamp(isPeak ? site.tariff().orElseThrow().peak(kw) : kw[variable.step()]);
  }

  private int[] imports() {
    int[] layer = emptyLayer();
    for (int step = 0; step < site.steps(); step++) {
      double buy = site.buy(step);
      double sell = site.sell(step);
      if (buy == sell || !(!load.isProved || load.least[step] < 0) || site.leastLoad(step) == 0) {
        price[step] = buy;
      } else if (load.isProved && load.most[step] <= 0) {
        price[step] = sell;
      } else {
        price[step] = Math.min(buy, sell);
        layer[step] = size++;
        addRow(
            Row.Kind.IMPORT,
            Network.SITE,
            step,
            Limit.of(name("import", step), layer[step], -INFINITY, 0).inUnits(1, load.fixed[step]));
        addImport(step, layer[step], buy - sell);
      }
    }
    return layer;
  }

  /** Where the cost is concave, the bound is only as tight as the range, so the limits cut that. */
  private void addImport(int step, int coordinate, double difference) {
    double lower =
        difference > 0 ? 0 : Math.min(0, Math.max(load.least[step], site.leastLoad(step)));
    double upper =
        Math.max(
            0, difference > 0 ? load.most[step] : Math.min(load.most[step], site.mostLoad(step)));
    variables.add(
        new SiteVariable(
            SiteVariable.Kind.IMPORT,
            step,
            new int[] {coordinate},
            new double[] {1},
            lower,
            upper,
            Math.max(0, -difference),
            Math.max(0, difference)));
  }

  /** A window's coordinate is the sum over its steps. */
  private int[] peak() {
    int[] layer = emptyLayer();
    if (site.tariff().map(Tariff::demandCharge).orElse(0.0) == 0) {
      return layer;
    }
    Tariff tariff = site.tariff().orElseThrow();
    double floor = load.isProved ? tariff.peak(load.least) : tariff.peakSoFar();
    int firstRow = size;
    DoubleStream.Builder lengths = DoubleStream.builder();
    for (int window = 0; window + 1 < tariff.windows().length; window++) {
      int from = tariff.windows()[window];
      int to = tariff.windows()[window + 1];
      if (!load.isProved || tariff.mean(load.most, window) > floor) {
        Arrays.fill(layer, from, to, size);
        Limit row = Limit.of(name("peak", from), size++, -INFINITY, 0);
        addRow(
            Row.Kind.PEAK,
            Network.SITE,
            from,
            row.inUnits(1.0 / (to - from), tariff.mean(load.fixed, window)));
        lengths.add(to - from);
      }
    }
    variables.add(
        new SiteVariable(
            SiteVariable.Kind.PEAK,
            0,
            IntStream.range(firstRow, size).toArray(),
            lengths.build().toArray(),
            floor,
            Math.max(floor, tariff.peak(load.most)),
            tariff.demandCharge(),
            tariff.demandCharge()));
    return layer;
  }

  private String name(String what, int step) {
    return what + " " + site.timeline().label(step);
  }

  private void addRow(Row.Kind kind, int node, int step, Limit limit) {
    rows.add(new Row(kind, node, step, limit));
  }

  private int[] emptyLayer() {
    int[] layer = new int[site.steps()];
    Arrays.fill(layer, Coordinates.NONE);
    return layer;
  }
}
