package org.aggopt.control.internal.output;

import java.util.List;
import java.util.Optional;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.vehicle.Vehicle;

/**
 * What a schedule was made knowing, and what it is billed by.
 *
 * @param tariff the one that the site pays, whichever the plan was made under
 * @param notes sentences on what was taken as known
 * @param hindsight in a back-test, the plan that knows every arrival
 */
public record Outlook(Optional<Tariff> tariff, List<String> notes, Optional<Hindsight> hindsight) {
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
        Optional.empty());
  }

  /** The site's load under that plan, in kW by step. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Hindsight(double[] load) {}
}
