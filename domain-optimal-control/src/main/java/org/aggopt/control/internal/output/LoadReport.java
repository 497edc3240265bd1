package org.aggopt.control.internal.output;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Report;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.site.Coordinates;
import org.aggopt.control.internal.site.Formulation;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.site.Timeline;

/** Draws and tabulates the load over time, at the site and at each node. */
public final class LoadReport {
  private static final double SUSPECT_BASE_RATIO = 500;

  private final Coordinates coordinates;
  private final Site site;
  private final Timeline timeline;
  private final Loads.Operation before;
  private final Loads.Operation after;
  private final Report report;
  private final double[] times;
  private final String axis;

  public LoadReport(Formulation formulation, Loads.Totals loads, Report report) {
    coordinates = formulation.coordinates();
    site = formulation.site();
    timeline = site.timeline();
    before = loads.uncontrolled();
    after = loads.scheduled();
    this.report = report;
    ZoneOffset offset = timeline.clock(0).getOffset();
    times =
        IntStream.rangeClosed(0, timeline.steps())
            .mapToDouble(
                step -> (double) (timeline.clock(step).toEpochSecond() + offset.getTotalSeconds()))
            .toArray();
    axis =
        timeline.zone().isPresent()
            ? "Time (UTC" + (offset.getTotalSeconds() == 0 ? "" : offset) + ")"
            : "Time";
  }

  /** Draws some of the nodes, and tabulates all. */
  public void write(double[] price, List<Integer> drawnNodes) {
    double fleetPeak = Arrays.stream(before.fleet()).max().orElseThrow();
    if (fleetPeak > 0
        && Arrays.stream(site.baseLoad()).average().orElseThrow()
            > SUSPECT_BASE_RATIO * fleetPeak) {
      report.warn(
          "the base load is read as kW, and is over "
              + Prose.number(SUSPECT_BASE_RATIO)
              + " times the fleet's peak; if it is in W, give --base-load-scale 0.001");
    }
    drawSite();
    site.tariff().ifPresent(this::drawTariff);
    drawnNodes.forEach(this::drawNode);
    writeSite(price);
    if (site.network().size() > 1) {
      writeNodes(price);
    }
  }

  private void drawSite() {
    Chart load = loadAt("the site", Network.SITE);
    if (site.solar().isPresent()) {
      load = with(load, "Solar used", Chart.Style.STEPS, step -> after.solar()[step]);
    }
    if (site.track().isPresent()) {
      load = with(load, "Track", Chart.Style.STEPS, step -> site.track().get()[step]);
    }
    if (site.importLimit().isPresent()) {
      load = withLimit(load, "Site limit", step -> site.importLimit().get()[step]);
    }
    if (site.exportLimit().isPresent()) {
      load = withLimit(load, "Export limit", step -> -site.exportLimit().get()[step]);
    }
    report.chart(load);
  }

  private void drawTariff(Tariff tariff) {
    Chart prices =
        with(
            chart("Tariff", "Price of a kWh"),
            "Tariff",
            Chart.Style.STEPS,
            step -> tariff.buy()[step]);
    if (!Arrays.equals(tariff.buy(), tariff.sell())) {
      report.chart(with(prices, "Export tariff", Chart.Style.STEPS, step -> tariff.sell()[step]));
    } else if (Arrays.stream(tariff.buy()).anyMatch(price -> price != 0)) {
      report.chart(prices);
    }
  }

  private void drawNode(int node) {
    Network.Node wire = site.network().node(node);
    Chart load = withLimit(loadAt(wire.name(), node), "Limit", step -> wire.limitKw());
    boolean feedsIn = Arrays.stream(after.atNode()[node]).anyMatch(kw -> kw < -wire.limitKw() / 2);
    report.chart(feedsIn ? withLimit(load, "Limit fed in", step -> -wire.limitKw()) : load);
  }

  private Chart loadAt(String place, int node) {
    Chart load =
        with(
            chart("Load at " + place, "kW"),
            "Scheduled",
            Chart.Style.STEPS,
            step -> after.atNode()[node][step]);
    load = with(load, "Uncontrolled", Chart.Style.STEPS, step -> before.atNode()[node][step]);
    return Arrays.stream(site.base()[node]).anyMatch(kw -> kw != 0)
        ? with(load, "Base load", Chart.Style.STEPS, step -> site.base()[node][step])
        : load;
  }

  private Chart chart(String title, String unit) {
    return Chart.of(title, axis, unit).scaled(Chart.Scale.TIME, Chart.Scale.LINEAR);
  }

  /** Repeats the last value, so that the last step is drawn to its end. */
  private Chart with(Chart chart, String name, Chart.Style style, IntToDoubleFunction byStep) {
    double[] values = new double[times.length];
    Arrays.setAll(values, step -> byStep.applyAsDouble(Math.min(step, timeline.steps() - 1)));
    return chart.with(name, style, times, values);
  }

  /** A dashed line is straight between its points, so each step gets both its ends. */
  private Chart withLimit(Chart chart, String name, IntToDoubleFunction byStep) {
    double[] xs = new double[2 * timeline.steps()];
    double[] ys = new double[xs.length];
    Arrays.setAll(
        xs,
        point ->
            point % 2 == 0
                ? times[point / 2]
                : times[point / 2 + 1] - (point + 1 < xs.length ? 0.001 : 0));
    Arrays.setAll(ys, point -> byStep.applyAsDouble(point / 2));
    return chart.with(name, Chart.Style.DASHED, xs, ys);
  }

  private void writeSite(double[] price) {
    List<String> columns =
        List.of("time", "base_kw", "fleet_kw", "total_kw", "price", "solar_kw", "curtailed_kw");
    int width = site.solar().isPresent() ? columns.size() : columns.indexOf("solar_kw");
    report.table(
        "aggregate.csv",
        columns.subList(0, width),
        rows -> {
          for (int step = 0; step < timeline.steps(); step++) {
            Object[] cells = {
              timeline.label(step),
              site.baseLoad()[step],
              after.fleet()[step],
              after.load()[step],
              pricePerKwh(price, Network.SITE, step),
              after.solar()[step],
              before.solar()[step] - after.solar()[step]
            };
            rows.add(Arrays.copyOf(cells, width));
          }
        });
  }

  private void writeNodes(double[] price) {
    List<String> labels = IntStream.range(0, timeline.steps()).mapToObj(timeline::label).toList();
    report.table(
        "nodes.csv",
        List.of("node", "time", "load_kw", "limit_kw", "price"),
        rows -> {
          for (int node = 1; node < site.network().size(); node++) {
            Network.Node wire = site.network().node(node);
            double limit = Double.isFinite(wire.limitKw()) ? wire.limitKw() : Double.NaN;
            for (int step = 0; step < timeline.steps(); step++) {
              rows.add(
                  wire.name(),
                  labels.get(step),
                  after.atNode()[node][step],
                  limit,
                  pricePerKwh(price, node, step));
            }
          }
        });
  }

  private double pricePerKwh(double[] price, int node, int step) {
    return coordinates.price(price, node, step) / timeline.stepHours();
  }
}
