package org.aggopt.control.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Report;
import org.aggopt.api.result.BoundKind;
import org.aggopt.api.result.Result;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.site.Words;

/** Compares the scheduled load and its costs with those of uncontrolled operation. */
public final class CostReport {
  /** A figure so small beside its uncontrolled value is shown as 0. */
  private static final double ROUNDING = 1e-10;

  private final Site site;
  private final Loads.Totals loads;
  private final FleetTotals totals;
  private final Outlook outlook;
  private final Report report;
  private final Document scheduled = new Document();
  private final Document uncontrolled = new Document();

  private record Part(String label, String key, double now, double was) {
    boolean counts() {
      return now != 0 || was != 0;
    }
  }

  public CostReport(
      Site site, Loads.Totals loads, FleetTotals totals, Outlook outlook, Report report) {
    this.outlook = outlook;
    this.site = site;
    this.loads = loads;
    this.totals = totals;
    this.report = report;
  }

  public void write(Result<?> result) {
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
    showCosts(result);
    if (outlook.tariff().isEmpty() && !(totals.privateCost(true) > 0) && site.weight() == 1) {
      report.objectiveUnit("kW^2");
    }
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

  /** The devices' own costs follow the bill, and add to it in the objective. */
  private void showCosts(Result<?> result) {
    Part unmet =
        new Part(
            "Unmet cost", "unmetCost", totals.shortfallCost(true), totals.shortfallCost(false));
    Part own =
        new Part(
            "Private cost",
            "privateCost",
            totals.privateCost(true) - unmet.now,
            totals.privateCost(false) - unmet.was);
    outlook.tariff().ifPresent(tariff -> showBill(tariff, unmet, own, result));
    for (Part part : List.of(unmet, own)) {
      if (part.counts()) {
        show(part, "");
        report.detail(part.key, part.now);
      }
    }
  }

  private void showBill(Tariff tariff, Part unmet, Part own, Result<?> result) {
    BillReport bill = new BillReport(tariff, site.timeline(), loads, outlook);
    List<String> notes = new ArrayList<>();
    double undelivered = totals.undeliveredKwh();
    if (undelivered > 1e-3) {
      notes.add("The devices get " + Prose.number(undelivered) + " kWh less than without control.");
    }
    if (Math.abs(unmet.now + own.now) >= 0.005) {
      notes.add(
          "The objective also counts "
              + bill.money(unmet.now + own.now)
              + " for wear, unmet needs and other costs of the devices.");
    }
    bill.note(scheduled, uncontrolled);
    bill.write(report, notes, proof(bill, result));
    String currency = tariff.notes().currency();
    if (site.weight() == 0) {
      report.objectiveUnit(currency.isEmpty() ? "in the tariff's currency" : currency);
    }
  }

  /** Where foresight is what the gap is made of, the bound tells what more of it could gain. */
  private Optional<String> proof(BillReport bill, Result<?> result) {
    if (!(result instanceof Restated) || result.gap().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        (result.boundKind() == BoundKind.CERTIFIED
                ? "It is proved"
                : "It is estimated, not proved,")
            + (outlook.hindsight().isPresent()
                ? " that no controller could have saved over "
                : " that, if no more come, no plan saves over ")
            + bill.money(Math.ceil(100 * result.gap().getAsDouble() - 1e-4) / 100)
            + " more.");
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
