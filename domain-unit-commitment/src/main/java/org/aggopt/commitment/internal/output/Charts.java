package org.aggopt.commitment.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Style;
import org.aggopt.api.text.Prose;
import org.aggopt.commitment.internal.model.Case;
import org.aggopt.commitment.internal.model.Plan;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.ThermalUnit;

/** The report's charts of a plan. */
record Charts(Case system, Plan plan) {
  private static final int MOST_BANDS = 8;
  private static final int MOST_POINTS = 3_000;
  private static final String PERIOD = "period";

  /** The dispatch stack: renewables at the bottom, then the units by their cost at full load. */
  Chart dispatch() {
    List<List<Integer>> bands = bands();
    Chart chart = Chart.of("Dispatch, stacked by cost at full load", PERIOD, "MW");
    for (int top = bands.size() - 1; top >= 0; top--) {
      List<Integer> below = bands.subList(0, top + 1).stream().flatMap(List::stream).toList();
      chart =
          with(
              chart,
              name(bands.get(top)),
              Style.AREA,
              t ->
                  plan.renewablePower(t)
                      + below.stream().mapToDouble(i -> plan.units().get(i).power(t)).sum());
    }
    if (!system.renewables().isEmpty()) {
      chart = with(chart, "renewables", Style.AREA, plan::renewablePower);
    }
    return with(chart, "demand", Style.STEPS, system.demand()::at);
  }

  /** The range of the units that are on, around what they give. */
  Chart capacity() {
    IntToDoubleFunction output = t -> plan.power(t) - plan.renewablePower(t);
    Chart chart = Chart.of("Committed thermal capacity", PERIOD, "MW");
    chart = with(chart, "output", Style.STEPS, output);
    chart =
        with(
            chart,
            "output and required reserve",
            Style.STEPS,
            t -> output.applyAsDouble(t) + system.reserve().at(t));
    chart =
        with(
            chart, "maximum of the units on", Style.STEPS, t -> committed(t, ThermalUnit::maximum));
    return with(
        chart, "minimum of the units on", Style.STEPS, t -> committed(t, ThermalUnit::minimum));
  }

  /** A row of dots for each unit that is on in some periods and off in others, if there is one. */
  Optional<Chart> commitments() {
    List<Integer> cycling = byCost().filter(i -> periodsOn(i).count() < system.periods()).toList();
    if (cycling.isEmpty()) {
      return Optional.empty();
    }
    long points = cycling.stream().mapToLong(i -> periodsOn(i).count()).sum();
    int stride = (int) ((points + MOST_POINTS - 1) / MOST_POINTS);
    List<double[]> dots = new ArrayList<>();
    for (int rank = 0; rank < cycling.size(); rank += stride) {
      double row = rank + 1;
      periodsOn(cycling.get(rank)).forEach(t -> dots.add(new double[] {t + 1, row}));
    }
    String title =
        "Commitments of the units that start or stop" + (stride > 1 ? ", one in " + stride : "");
    return Optional.of(
        Chart.of(title, PERIOD, "unit, from the cheapest")
            .with(
                "on",
                Style.POINTS,
                dots.stream().mapToDouble(dot -> dot[0]).toArray(),
                dots.stream().mapToDouble(dot -> dot[1]).toArray()));
  }

  Chart prices(Prices prices) {
    Chart chart = Chart.of("Convex-hull prices", PERIOD, "price per MWh");
    chart = with(chart, "energy", Style.STEPS, prices::energy);
    return system.reserve().sum() > 0
        ? with(chart, "reserve", Style.STEPS, prices::reserve)
        : chart;
  }

  /**
   * The units that run, cheapest first: each alone if they are few, else in bands of like energy.
   */
  private List<List<Integer>> bands() {
    List<Integer> running = byCost().toList();
    double total = running.stream().mapToDouble(i -> plan.units().get(i).energy()).sum();
    List<List<Integer>> bands = new ArrayList<>();
    double energy = 0;
    for (int unit : running) {
      boolean full = bands.size() < MOST_BANDS && energy >= total * bands.size() / MOST_BANDS;
      if (full || running.size() <= MOST_BANDS) {
        bands.add(new ArrayList<>());
      }
      bands.get(bands.size() - 1).add(unit);
      energy += plan.units().get(unit).energy();
    }
    return bands;
  }

  private String name(List<Integer> band) {
    ThermalUnit dearest = system.units().get(band.get(band.size() - 1));
    return band.size() == 1
        ? dearest.name()
        : Prose.count(band.size(), "unit")
            + " up to "
            + Prose.number(dearest.fullLoadCost() / system.hours(), 3)
            + " per MWh";
  }

  private Stream<Integer> byCost() {
    return IntStream.range(0, system.units().size())
        .filter(i -> periodsOn(i).findAny().isPresent())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> system.units().get(i).fullLoadCost()));
  }

  private IntStream periodsOn(int unit) {
    return IntStream.range(0, system.periods()).filter(plan.units().get(unit)::isOn);
  }

  private double committed(int period, ToDoubleFunction<ThermalUnit> size) {
    return IntStream.range(0, system.units().size())
        .filter(i -> plan.units().get(i).isOn(period))
        .mapToDouble(i -> size.applyAsDouble(system.units().get(i)))
        .sum();
  }

  /** Adds steps, with one more point so that the last period has its width too. */
  private Chart with(Chart chart, String name, Style style, IntToDoubleFunction value) {
    int periods = system.periods();
    return chart.with(
        name,
        style,
        IntStream.rangeClosed(1, periods + 1).asDoubleStream().toArray(),
        IntStream.rangeClosed(0, periods)
            .mapToDouble(t -> value.applyAsDouble(Math.min(t, periods - 1)))
            .toArray());
  }
}
