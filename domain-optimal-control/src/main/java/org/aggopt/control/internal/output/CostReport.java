package org.aggopt.control.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Report;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.bill.Bill;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.site.Words;

/** Compares the scheduled load and its bill, part by part, with those of uncontrolled operation. */
public final class CostReport {
  /** A figure so small beside its uncontrolled value is shown as 0. */
  private static final double ROUNDING = 1e-10;

  private final Site site;
  private final Loads.Totals loads;
  private final FleetTotals totals;
  private final Report report;
  private final Document scheduled = new Document();
  private final Document uncontrolled = new Document();

  private record Part(String label, String key, double now, double was) {
    boolean counts() {
      return now != 0 || was != 0;
    }
  }

  public CostReport(Site site, Loads.Totals loads, FleetTotals totals, Report report) {
    this.site = site;
    this.loads = loads;
    this.totals = totals;
    this.report = report;
  }

  public void write() {
    double hours = site.timeline().stepHours();
    show(measure("Peak", "peakKw", run -> Arrays.stream(run.load()).max().orElseThrow()), " kW");
    show(
        measure("Fleet energy", "fleetEnergyKwh", run -> hours * Arrays.stream(run.fleet()).sum()),
        " kWh");
    if (site.solar().isPresent()) {
      Part solar = measure("Solar", "solarKwh", run -> hours * Arrays.stream(run.solar()).sum());
      note(solar);
      String used = solar.now >= solar.was * (1 - 1e-9) ? "all" : Prose.number(solar.now) + " kWh";
      report.summary(solar.label, used + " of " + Prose.number(solar.was) + " kWh used");
    }
    showBill();
    Part deviation =
        measure(
            site.track().isPresent() ? "RMS off track" : "RMS off mean",
            "rmsDeviationKw",
            this::deviation);
    note(deviation);
    if (site.weight() > 0 || site.track().isPresent()) {
      show(deviation, " kW");
    }
    report.detail("scheduled", scheduled);
    report.detail("uncontrolled", uncontrolled);
  }

  /** The parts of the bill are shown where there are several; the devices' own costs follow it. */
  private void showBill() {
    List<Part> parts = new ArrayList<>();
    if (site.tariff().isPresent()) {
      Tariff tariff = site.tariff().get();
      List<Bill.Line> now = tariff.bill(loads.scheduled().load()).lines();
      List<Bill.Line> was = tariff.bill(loads.uncontrolled().load()).lines();
      report.table(
          "bill.csv",
          List.of("month", "part", "scheduled", "uncontrolled"),
          rows -> {
            for (int k = 0; k < now.size(); k++) {
              if (now.get(k).amount() != 0 || was.get(k).amount() != 0) {
                rows.add(
                    now.get(k).month().toString(),
                    now.get(k).part(),
                    now.get(k).amount(),
                    was.get(k).amount());
              }
            }
          });
      parts.add(
          measure("Import cost", "energyCost", run -> tariff.bill(run.load()).of(Bill.ENERGY)));
      parts.add(
          measure("Export cost", "exportCost", run -> tariff.bill(run.load()).of(Bill.EXPORT)));
      parts.add(
          measure("Demand charge", "demandCost", run -> tariff.bill(run.load()).of(Bill.DEMAND)));
      parts.forEach(this::note);
      parts.removeIf(part -> !part.counts());
      Part bill = measure("Cost", "cost", run -> tariff.bill(run.load()).total());
      show(bill, "");
      if (parts.size() > 1) {
        parts.forEach(part -> show(part, ""));
      }
    }
    Part unmet =
        new Part(
            "Unmet cost", "unmetCost", totals.shortfallCost(true), totals.shortfallCost(false));
    Part own =
        new Part(
            "Private cost",
            "privateCost",
            totals.privateCost(true) - unmet.now,
            totals.privateCost(false) - unmet.was);
    for (Part part : List.of(unmet, own)) {
      if (part.counts()) {
        show(part, "");
        report.detail(part.key, part.now);
        parts.add(part);
      }
    }
    if (parts.size() > 1) {
      parts.add(
          new Part(
              "Total",
              "",
              parts.stream().mapToDouble(Part::now).sum(),
              parts.stream().mapToDouble(Part::was).sum()));
      report.listing(
          "The bill by part",
          List.of("Part", "Scheduled", "Uncontrolled", "Saved"),
          parts.stream()
              .map(
                  part ->
                      List.of(
                          part.label, money(part.now), money(part.was), money(part.was - part.now)))
              .toList());
    }
  }

  private static String money(double amount) {
    return String.format(Locale.ROOT, "%,.2f", Math.abs(amount) < 0.005 ? 0 : amount);
  }

  private Part measure(String label, String key, ToDoubleFunction<Loads.Operation> measure) {
    double now = measure.applyAsDouble(loads.scheduled());
    double was = measure.applyAsDouble(loads.uncontrolled());
    return new Part(label, key, Math.abs(now) < ROUNDING * Math.abs(was) ? 0 : now, was);
  }

  private void show(Part part, String unit) {
    note(part);
    report.summary(part.label, Words.compared(part.now, part.was, unit));
  }

  private void note(Part part) {
    scheduled.put(part.key, part.now);
    uncontrolled.put(part.key, part.was);
  }

  /** The root mean square of the load's distance from the track, or else from its own mean. */
  private double deviation(Loads.Operation run) {
    double[] load = run.load();
    double mean = Arrays.stream(load).average().orElseThrow();
    double[] off = new double[load.length];
    Arrays.setAll(
        off, step -> load[step] - (site.track().isPresent() ? site.track().get()[step] : mean));
    return Math.sqrt(Kernels.dot(off, off) / off.length);
  }
}
