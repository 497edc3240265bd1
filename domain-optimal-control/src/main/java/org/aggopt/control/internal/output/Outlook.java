package org.aggopt.control.internal.output;

import java.util.List;
import java.util.Optional;
import org.aggopt.api.result.Result;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.plan.Hedge;
import org.aggopt.control.internal.site.Formulation;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.vehicle.Vehicle;

/**
 * What a schedule was made knowing, and what it is billed by.
 *
 * @param tariff the one that the site pays, whichever the plan was made under
 * @param notes sentences on what was taken as known
 * @param hindsight in a back-test, the plan that knows every arrival
 * @param hedge in a replan, how it allowed for later arrivals
 */
public record Outlook(
    Optional<Tariff> tariff,
    List<String> notes,
    Optional<Hindsight> hindsight,
    Optional<Hedge> hedge) {
  /** That of a plan which takes all its inputs as known. */
  public static Outlook withForesight(Site site, Fleet fleet) {
    boolean awaitsVehicles =
        fleet.sample().stream()
            .anyMatch(
                agent -> agent.kind().equals(Vehicle.KIND) && agent.firstStep() > site.pastSteps());
    return new Outlook(
        site.tariff(),
        List.of(
            awaitsVehicles
                ? "This assumes foresight of every arrival, load and price; --backtest plans as the vehicles come."
                : "This assumes foresight of loads and prices."),
        Optional.empty(),
        Optional.empty());
  }

  /** That of a replan which allows for vehicles that have not come yet. */
  public static Outlook of(Hedge hedge) {
    return new Outlook(
        Optional.of(hedge.real()),
        List.of("The plan keeps room for vehicles yet to come, going by earlier days."),
        Optional.empty(),
        Optional.of(hedge));
  }

  /** Gives a result the bill that is paid as its objective, and a bound that holds for that. */
  public Result<Schedule> restate(Result<Schedule> result, Formulation solved) {
    if (hindsight.isPresent()) {
      Result<Schedule> best = hindsight.get().result;
      return new Restated(
          result,
          result.objective(),
          best,
          best.lowerBound(),
          "The bound is that of hindsight, for the energy that was delivered.");
    } else if (hedge.isEmpty()) {
      return result;
    }
    double[] load = solved.load(result.aggregate());
    double slack = hedge.get().mostOverstated(load);
    return new Restated(
        result,
        result.objective() - hedge.get().overstated(load),
        result,
        result.lowerBound().stream().map(bound -> bound - slack).findAny(),
        "The bound is lowered by the most that keeping room can cost.");
  }

  /**
   * The plan that knows every arrival.
   *
   * @param load the site's, in kW by step
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Hindsight(double[] load, Result<Schedule> result) {}
}
