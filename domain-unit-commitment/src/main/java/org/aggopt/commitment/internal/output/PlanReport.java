package org.aggopt.commitment.internal.output;

import static org.aggopt.api.text.Prose.number;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.aggopt.api.output.Report;
import org.aggopt.api.result.Result;
import org.aggopt.api.text.Prose;
import org.aggopt.commitment.internal.model.Case;
import org.aggopt.commitment.internal.model.Plan;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.Profile;
import org.aggopt.commitment.internal.model.Replay;
import org.aggopt.commitment.internal.model.Schedule;

/** Describes a plan: its tables, its summary and its charts. */
public final class PlanReport {
  private final Case system;
  private final Plan plan;

  /** Per hour, whatever the length of a period. */
  private final Prices prices;

  private final List<Account> accounts;
  private final Report report;

  private PlanReport(Case system, Plan plan, double[] price, Report report) {
    this.system = system;
    this.plan = plan;
    prices = new Prices(Arrays.stream(price).map(it -> it / system.hours()).toArray());
    this.report = report;
    accounts = Account.of(system, plan, new Prices(price));
  }

  /**
   * Replays a plan against the model, and then reports it. A plan that misses the demand has no
   * prices to speak of, so it is reported without them.
   *
   * @throws IllegalStateException with nothing reported, if the replay contradicts the result
   */
  public static void write(Case system, Plan plan, Result<?> result, Report report) {
    List<Integer> unmet = Replay.unmetPeriods(system, plan);
    Optional<String> fault = Replay.fault(system, plan);
    if (fault.isPresent()) {
      throw new IllegalStateException("the schedule fails its replay: " + fault.get());
    } else if (!unmet.isEmpty() && result.excess().isEmpty()) {
      throw new IllegalStateException("the schedule fails its replay in " + Adequacy.name(unmet));
    }
    PlanReport writer = new PlanReport(system, plan, withoutNoise(result.price()), report);
    Charts charts = new Charts(system, plan);
    writer.schedules();
    writer.totals();
    report.chart(charts.dispatch());
    report.chart(charts.capacity());
    charts.commitments().ifPresent(report::chart);
    if (unmet.isEmpty()) {
      writer.prices();
      writer.accounts();
      report.chart(charts.prices(writer.prices));
    } else {
      report.summary(
          "Not met", "this schedule misses demand or reserve in " + Adequacy.name(unmet));
      Adequacy.faults(system).forEach(cause -> report.summary("Cause", cause));
    }
    report.detail("unmetPeriods", unmet.stream().map(t -> t + 1).toList());
  }

  /** A price that is 0 but for the rounding of the others is shown as 0. */
  private static double[] withoutNoise(double[] price) {
    double noise = 1e-12 * Arrays.stream(price).map(Math::abs).max().orElseThrow();
    return Arrays.stream(price).map(it -> Math.abs(it) > noise ? it : 0).toArray();
  }

  private void schedules() {
    report.table(
        "solution.csv",
        List.of("unit", "period", "on", "power_mw", "reserve_mw"),
        rows -> {
          for (Account account : accounts) {
            Schedule schedule = account.schedule();
            for (int t = 0; t < system.periods(); t++) {
              rows.add(
                  account.name(),
                  t + 1,
                  schedule.isOn(t) ? 1 : 0,
                  schedule.power(t),
                  schedule.reserve(t));
            }
          }
        });
  }

  private void totals() {
    double production = total(Account::productionCost);
    double startup = total(Account::startupCost);
    long starts = accounts.stream().mapToLong(Account::starts).sum();
    long committed =
        accounts.stream().limit(system.units().size()).filter(it -> it.periodsOn() > 0).count();
    report.summary(
        "Cost",
        "%s to produce %s MWh, and %s for %s"
            .formatted(
                number(production),
                number(total(it -> system.hours() * it.schedule().energy())),
                number(startup),
                Prose.count(starts, "start")));
    report.summary(
        "Committed",
        "%s of %s, over %s of %s"
            .formatted(
                Prose.count(committed),
                Prose.count(system.units().size(), "thermal unit"),
                Prose.count(system.periods(), "period"),
                Prose.count(Math.round(60 * system.hours()), "minute")));
    double used = overPeriods(plan::renewablePower);
    double curtailed =
        overPeriods(t -> Math.max(0, system.renewableRange(t).upper() - plan.renewablePower(t)));
    curtailed = curtailed > 1e-12 * used ? curtailed : 0;
    if (!system.renewables().isEmpty()) {
      report.summary(
          "Renewables", "%s MWh used, %s MWh curtailed".formatted(number(used), number(curtailed)));
    }
    report.detail("periods", system.periods());
    report.detail("periodHours", system.hours());
    report.detail("thermalUnits", system.units().size());
    report.detail("committedUnits", committed);
    report.detail("starts", starts);
    report.detail("productionCost", production);
    report.detail("startupCost", startup);
    report.detail("renewableMwh", used);
    report.detail("curtailedMwh", curtailed);
  }

  private void prices() {
    report.table(
        "prices.csv",
        List.of("period", "energy", "reserve"),
        rows ->
            IntStream.range(0, system.periods())
                .forEach(t -> rows.add(t + 1, prices.energy(t), prices.reserve(t))));
    report.summary(
        "Prices",
        "energy "
            + range(prices::energy)
            + " per MWh"
            + (system.reserve().sum() > 0 ? ", reserve " + range(prices::reserve) : ""));
  }

  private void accounts() {
    report.table(
        "profits.csv",
        List.of(
            "unit",
            "periods_on",
            "starts",
            "energy_mwh",
            "cost",
            "revenue",
            "profit",
            "lost_profit"),
        rows ->
            accounts.forEach(
                it ->
                    rows.add(
                        it.name(),
                        it.periodsOn(),
                        it.starts(),
                        system.hours() * it.schedule().energy(),
                        it.cost(),
                        it.revenue(),
                        it.profit(),
                        it.lostProfit())));
    double lost = total(Account::lostProfit);
    Account worst = Collections.max(accounts, Comparator.comparingDouble(Account::lostProfit));
    report.summary(
        "Lost profit",
        lost > 1e-9 * Math.abs(total(Account::cost))
            ? "%s at these prices; %s loses the most, %s"
                .formatted(number(lost), worst.name(), number(worst.lostProfit()))
            : "none at these prices");
    report.detail("lostProfit", lost);
    report.detail(
        "surplusReservePayment",
        overPeriods(t -> prices.reserve(t) * (plan.reserve(t) - system.reserve().at(t))));
  }

  private String range(IntToDoubleFunction price) {
    double[] sorted = IntStream.range(0, system.periods()).mapToDouble(price).sorted().toArray();
    return number(sorted[0], 4) + " to " + number(sorted[sorted.length - 1], 4);
  }

  private double total(ToDoubleFunction<Account> amount) {
    return accounts.stream().mapToDouble(amount).sum();
  }

  /** The integral over the horizon, in hours. */
  private double overPeriods(IntToDoubleFunction amount) {
    return system.hours() * Profile.of(system.periods(), amount).sum();
  }
}
