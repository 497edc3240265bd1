package org.aggopt.control.internal.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.output.Tally;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Settlement;
import org.aggopt.api.problem.Workers;
import org.aggopt.control.internal.bill.Month;
import org.aggopt.control.internal.bill.Peak;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.bill.Tiers;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Envelope;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.PowerWindow;
import org.aggopt.control.internal.fleet.Schedule;

/**
 * States the bill as a constant, a price for each step's load, and {@link Charge}s with their rows.
 *
 * <ul>
 *   <li>Each step's load costs the lower of its two prices. The difference is paid on an import I,
 *       with load − I ≤ 0.
 *   <li>Tiers are paid on a month's energy E, with the sum of its imports − E ≤ 0.
 *   <li>A demand charge is paid on a peak P, with mean load − P ≤ 0 in each window. Under a ratchet
 *       it is paid on B, which is no less than P, or than a share of earlier peaks.
 *   <li>A minimum charge is paid on M, with the minimum − the months' other costs − M ≤ 0. The
 *       whole cost of those months' steps is then on their imports.
 * </ul>
 *
 * <p>What the bounds on the load show to be linear gets no charge. The model never costs more than
 * the bill, so its bounds hold; where it may cost less, a last agent is settled at the difference.
 */
public final class Billing {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The share of a bill that may be rounding. */
  private static final double ROUNDING = 1e-12;

  private final Site site;
  private final Load load;
  private final int firstCoordinate;
  private final double[] price;
  private final List<Row> rows = new ArrayList<>();
  private final List<int[]> layers = new ArrayList<>();
  private final List<Charge> charges = new ArrayList<>();
  private final List<SiteVariable> variables = new ArrayList<>();

  /** By month: its charges, and what it costs apart from them and from the steps' prices. */
  private final List<List<Charge>> billedIn = new ArrayList<>();

  private final double[] constants;
  private final double[] start;
  private boolean mayCostLess;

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
    this.firstCoordinate = firstCoordinate;
    price = new double[site.steps()];
    constants =
        site.tariff().stream()
            .flatMap(tariff -> tariff.months().stream())
            .mapToDouble(Month::fixed)
            .toArray();
    site.tariff().ifPresent(this::state);
    charges.forEach(charge -> variables.addAll(charge.close()));
    if (mayCostLess) {
      double[] range = {0, 1 + Math.abs(site.tariff().orElseThrow().bill(load.most).total())};
      variables.addAll(new Charge(range, rest -> rest).close());
    }
    start = settle(load.uncontrolled, false);
  }

  /** Asks for the price of exports if none is known, and the site can feed in. */
  static void requireExportPrice(Site site, Fleet fleet, Workers workers) {
    String question = site.tariff().flatMap(tariff -> tariff.notes().exportQuestion()).orElse(null);
    if (question == null) {
      return;
    }
    Envelope envelope =
        fleet.sample().stream().anyMatch(Billing::feedsBack)
            ? fleet.envelope(site.steps(), workers)
            : new Envelope(new Tally(), site.steps());
    double[] least = site.network().totals(envelope::least)[Network.SITE];
    for (int step = 0; step < site.steps(); step++) {
      double lowest = site.baseLoad()[step] - site.availableSolar(step) + least[step];
      boolean isAllowed = site.exportLimit().isEmpty() || site.exportLimit().get()[step] > 0;
      if (isAllowed && lowest < -PowerWindow.ROUNDING) {
        throw new InputException(
            "the site can feed in, as at " + site.timeline().inWords(step) + ", " + question);
      }
    }
  }

  private static boolean feedsBack(Agent device) {
    boolean[] feeds = {false};
    device.enclose((step, least, most) -> feeds[0] |= least < 0);
    return feeds[0];
  }

  /** Whether more load in a step can lower the bill. */
  static boolean mayRewardLoad(Site site, int step) {
    return site.sell(step) < 0
        || site.tariff().filter(tariff -> tariff.lowestPrice(step) < 0).isPresent();
  }

  List<Row> rows() {
    return rows;
  }

  List<SiteVariable> variables() {
    return variables;
  }

  /** Where each step's load counts, beside its own coordinate. */
  int[][] layers() {
    return layers.toArray(int[][]::new);
  }

  /** The price of a kW in each step, apart from what the charges add. */
  double[] price() {
    return price;
  }

  /** What is paid whatever the load. */
  double constant() {
    return Arrays.stream(constants).sum();
  }

  /** What one of the site's variables is with uncontrolled devices, and all solar power. */
  double start(int index, SiteVariable variable) {
    return variable.kind() == SiteVariable.Kind.SOLAR ? variable.most() : start[index];
  }

  /** Makes the objective the bill; the bill's variables follow so many devices. */
  Settlement<Schedule> settlement(int devices) {
    return new Settlement<>() {
      @Override
      public int firstAgent() {
        return devices;
      }

      @Override
      public List<Schedule> decisions(double[] aggregate) {
        double[] kw = new double[site.steps()];
        Arrays.setAll(kw, step -> load.fixed[step] + aggregate[step]);
        return Arrays.stream(settle(kw, true)).mapToObj(Schedule::of).toList();
      }
    };
  }

  /**
   * The value of each variable that a load makes.
   *
   * @param isFinal whether the last one takes up what the model leaves out of the bill
   */
  double[] settle(double[] kw, boolean isFinal) {
    double[] aggregate = new double[firstCoordinate + rows.size()];
    for (int[] layer : layers) {
      for (int step = 0; step < kw.length; step++) {
        if (layer[step] != Coordinates.NONE) {
          aggregate[layer[step]] += kw[step] - load.fixed[step];
        }
      }
    }
    List<Double> amounts = new ArrayList<>();
    double cost = constant() + Kernels.dot(price, kw);
    for (Charge charge : charges) {
      cost += charge.settle(aggregate, amounts);
    }
    if (mayCostLess) {
      double rest = isFinal ? site.tariff().orElseThrow().bill(kw).total() - cost : 0;
      amounts.add(Math.abs(rest) > ROUNDING * Math.abs(cost) ? rest : 0);
    }
    return amounts.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private void state(Tariff tariff) {
    List<Tariff.Minimum> minimums =
        tariff.minimums().stream()
            .filter(minimum -> leastCost(tariff, minimum) < minimum.amount())
            .toList();
    for (int month = 0; month < constants.length; month++) {
      int place = month;
      billedIn.add(new ArrayList<>());
      stateEnergy(tariff, month, minimums.stream().anyMatch(minimum -> minimum.covers(place)));
    }
    statePeaks(tariff);
    minimums.forEach(minimum -> stateMinimum(tariff, minimum));
  }

  /**
   * Where the periods' tiers differ, the bill is not piecewise linear. Each step then gets the
   * price of the tier that uncontrolled operation reaches, and other tiers the least that they add
   * to it.
   */
  private void stateEnergy(Tariff tariff, int place, boolean hasMinimum) {
    Month month = tariff.months().get(place);
    double hours = tariff.stepHours();
    double usual = month.drawnKwh(load.uncontrolled, hours, month.to());
    double least = load.isProved ? month.drawnKwh(load.least, hours, month.to()) : 0;
    double most = month.drawnKwh(load.most, hours, month.to());
    List<Tiers> others =
        month.surcharges().stream().map(tiers -> tiers.less(tiers.priceAt(usual))).toList();
    Tiers tiers = others.isEmpty() ? Tiers.flat(0) : Tiers.cheapest(others);
    mayCostLess |= others.stream().anyMatch(other -> other.cost(most) > tiers.cost(most));
    double[] knots = tiers.knots(least, most);
    double lowest =
        Arrays.stream(knots, 0, knots.length - 1).map(tiers::priceAt).min().orElseThrow();
    boolean hasCharge = knots.length > 2;

    List<Charge> imports = new ArrayList<>();
    List<Integer> drawing = new ArrayList<>();
    for (int step = month.from(); step < month.to(); step++) {
      double surcharge = month.hasTiers() ? month.surchargeAt(step).priceAt(usual) + lowest : 0;
      double buy = site.buy(step) + hours * surcharge;
      double sell = site.sell(step);
      boolean mayFeed = !load.isProved || load.least[step] < 0;
      if (hasMinimum) {
        imports.add(wholeStep(place, step, buy, sell));
      } else if (!mayFeed || site.leastLoad(step) == 0 || (buy == sell && !hasCharge)) {
        price[step] = buy;
        drawing.add(step);
        mayCostLess |= mayFeed && (buy != sell || hasCharge);
      } else if (load.isProved && load.most[step] <= 0) {
        price[step] = sell;
      } else {
        imports.add(difference(place, step, buy, sell));
      }
    }
    if (!hasCharge) {
      constants[place] += tiers.less(lowest).cost(least);
      return;
    }
    double fixed = drawing.stream().mapToDouble(step -> load.fixed[step]).sum();
    Limit row = addRow(Row.Kind.BILL, "energy", month.from(), -INFINITY, hours, hours * fixed);
    int[] layer = freeLayer(month.from(), month.to());
    drawing.forEach(step -> layer[step] = row.coordinate());
    imports.forEach(charge -> charge.countDrawnIn(row.coordinate()));
    open(place, knots, tiers.less(lowest)::cost).cover(row);
  }

  /** Where the cost is concave, the bound is only as tight as the range, so the limits cut that. */
  private Charge difference(int month, int step, double buy, double sell) {
    price[step] = Math.min(buy, sell);
    double lower = buy >= sell ? 0 : Math.max(load.least[step], site.leastLoad(step));
    double upper = buy >= sell ? load.most[step] : Math.min(load.most[step], site.mostLoad(step));
    mayCostLess |= buy < sell && (lower > load.least[step] || upper < load.most[step]);
    return addImport(month, step, Math.min(0, lower), Math.max(0, upper), buy, sell, -INFINITY);
  }

  /** An import that earns by being larger must equal the load. */
  private Charge wholeStep(int month, int step, double buy, double sell) {
    double lower = Math.min(buy, sell) < 0 ? 0 : -INFINITY;
    return addImport(month, step, load.least[step], load.most[step], buy, sell, lower);
  }

  private Charge addImport(
      int month, int step, double least, double most, double buy, double sell, double rowLower) {
    Limit row = addRow(Row.Kind.IMPORT, "import", step, rowLower, 1, load.fixed[step]);
    freeLayer(step, step + 1)[step] = row.coordinate();
    double[] knots =
        least < 0 && most > 0 ? new double[] {least, 0, most} : new double[] {least, most};
    Charge charge = open(month, knots, kw -> kw * ((kw < 0 ? sell : buy) - price[step]));
    charge.cover(row);
    return charge;
  }

  private void statePeaks(Tariff tariff) {
    List<Charge> highest = tariff.peaks().stream().map(this::statePeak).toList();
    for (int place = 0; place < highest.size(); place++) {
      Peak peak = tariff.peaks().get(place);
      if (peak.isRatcheted()) {
        double least = Math.max(peak.leastBilledKw(), floor(peak));
        double most = Math.max(least, tariff.billedKw(peak, load.most));
        Charge billed = open(peak.month(), peak.price().knots(least, most), peak.price()::cost);
        int step = tariff.months().get(peak.month()).from();
        for (Peak.Ratchet ratchet :
            Stream.concat(Stream.of(new Peak.Ratchet(place, 1)), peak.ratchets().stream())
                .toList()) {
          Month source = tariff.months().get(tariff.peaks().get(ratchet.peak()).month());
          Limit row = addRow(Row.Kind.BILL, "ratchet of " + source.name(), step, -INFINITY, 1, 0);
          highest.get(ratchet.peak()).countIn(row.coordinate(), ratchet.share());
          billed.cover(row);
        }
      }
    }
  }

  /** A window's coordinate is the sum over its steps. */
  private Charge statePeak(Peak peak) {
    double floor = floor(peak);
    double most = Math.max(floor, peak.kw(load.most));
    Tiers tiers = peak.isRatcheted() ? Tiers.flat(0) : peak.price();
    Charge charge = open(peak.month(), tiers.knots(floor, most), tiers::cost);
    for (Peak.Window window : peak.windows()) {
      if (!load.isProved || window.kw(load.most) > floor) {
        Limit row =
            addRow(
                Row.Kind.PEAK,
                peak.part(),
                window.from(),
                -INFINITY,
                window.factor(),
                window.kw(load.fixed));
        Arrays.fill(
            freeLayer(window.from(), window.to()), window.from(), window.to(), row.coordinate());
        charge.cover(row);
      }
    }
    return charge;
  }

  private double floor(Peak peak) {
    return load.isProved ? peak.kw(load.least) : peak.soFarKw();
  }

  /** No load makes the months of a minimum cost less. */
  private double leastCost(Tariff tariff, Tariff.Minimum minimum) {
    double cost = 0;
    for (Month month : tariff.months().subList(minimum.first(), minimum.last() + 1)) {
      cost += month.fixed();
      for (int step = month.from(); step < month.to(); step++) {
        double buy = tariff.stepHours() * tariff.lowestPrice(step);
        double sell = site.sell(step);
        double least = load.least[step];
        double most = load.most[step];
        cost +=
            DoubleStream.of(least, most, Math.max(least, Math.min(most, 0)))
                .map(kw -> kw * (kw < 0 ? sell : buy))
                .min()
                .orElseThrow();
      }
    }
    for (Peak peak : tariff.peaks()) {
      cost += minimum.covers(peak.month()) ? peak.price().cost(floor(peak)) : 0;
    }
    return cost;
  }

  private void stateMinimum(Tariff tariff, Tariff.Minimum minimum) {
    double due =
        minimum.amount() - Arrays.stream(constants, minimum.first(), minimum.last() + 1).sum();
    String name = minimum.first() < minimum.last() ? "yearly minimum" : "minimum";
    Limit row =
        addRow(Row.Kind.BILL, name, tariff.months().get(minimum.first()).from(), -INFINITY, 1, due);
    double most = due;
    for (List<Charge> month : billedIn.subList(minimum.first(), minimum.last() + 1)) {
      for (Charge charge : month) {
        charge.payInto(row.coordinate());
        most -= charge.leastCost();
      }
    }
    open(minimum.last(), new double[] {0, Math.max(0, most)}, amount -> amount).cover(row);
  }

  private Charge open(int month, double[] knots, DoubleUnaryOperator cost) {
    Charge charge = new Charge(knots, cost);
    charges.add(charge);
    billedIn.get(month).add(charge);
    return charge;
  }

  /** Adds the row lower ≤ scale · its coordinate + offset ≤ 0. */
  private Limit addRow(
      Row.Kind kind, String what, int step, double lower, double scale, double offset) {
    String name = what + " " + site.timeline().label(step);
    Limit limit =
        Limit.of(name, firstCoordinate + rows.size(), lower, 0).inUnits(scale, offset).internal();
    rows.add(new Row(kind, Network.SITE, step, limit));
    return limit;
  }

  /** The first layer that has no coordinate yet in some steps. */
  private int[] freeLayer(int from, int to) {
    for (int[] layer : layers) {
      if (Arrays.stream(layer, from, to).allMatch(coordinate -> coordinate == Coordinates.NONE)) {
        return layer;
      }
    }
    int[] layer = new int[site.steps()];
    Arrays.fill(layer, Coordinates.NONE);
    layers.add(layer);
    return layer;
  }
}
