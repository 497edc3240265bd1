package org.aggopt.control.internal.read;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.device.Parameters;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Times;
import org.aggopt.api.plugin.Request;
import org.aggopt.control.internal.fleet.Require;
import org.aggopt.control.internal.plan.Session;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Words;
import org.aggopt.control.internal.vehicle.Demand;

/** Reads vehicles' stays from the rows of a file. */
final class SessionReader {
  private SessionReader() {}

  /** The arrivals and the departures of a file. */
  static List<Times> times(DeviceFile file, Optional<ZoneId> zone, Request request) {
    List<Column> arrival = file.timeColumns("arrival");
    return file.table()
        .times(
            request.has(Options.DEFAULT_STAY) && !file.hasTimes("departure")
                ? List.of(arrival)
                : List.of(arrival, file.timeColumns("departure")),
            zone);
  }

  /** Throws an {@link IllegalArgumentException} that says what is wrong with the row. */
  static Session read(
      DeviceFile file,
      List<Times> times,
      int row,
      Network network,
      ChargerReader.Wiring wiring,
      Request request) {
    Parameters cells = file.row(row);
    double kwh = Require.notNegative(cells, "energy_kwh");
    ChargerReader.Rated rated = ChargerReader.read(file, row, wiring);
    double maxKw = rated.maxKw();
    double minKw = rated.minKw();
    double unmetCost = cells.number("unmet_cost", Double.NaN);
    if (unmetCost <= 0) {
      throw Require.refusal("unmet_cost", unmetCost, "above 0, or left empty");
    }
    Instant arrival = time("arrival", times.get(0), row);
    boolean isOpen =
        times.size() < 2
            || file.timeColumns("departure").stream().allMatch(column -> column.isMissing(row));
    Instant departure =
        isOpen
            ? expectedDeparture(arrival, times.get(0).zone(), request)
            : time("departure", times.get(1), row);
    if (departure.isBefore(arrival)) {
      throw new IllegalArgumentException(
          "the departure is "
              + Words.length(Duration.between(departure, arrival))
              + " before the arrival");
    }
    return new Session(
        file.id(row),
        file.node(row, network),
        arrival,
        departure,
        kwh,
        maxKw,
        minKw,
        Double.isNaN(unmetCost) ? Options.unmetCost(request) : unmetCost,
        Demand.Pack.read(cells, maxKw),
        rated.charger());
  }

  /** One that is still there after the default stay is given another. */
  private static Instant expectedDeparture(
      Instant arrival, Optional<ZoneId> zone, Request request) {
    Duration stay =
        request
            .find(Options.DEFAULT_STAY)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no departure; give one, or a length of stay such as "
                            + Options.DEFAULT_STAY
                            + " 8h"));
    Instant now =
        Moments.typed(request, Options.NOW, zone)
            .map(time -> time.at(0))
            .filter(arrival::isBefore)
            .orElse(arrival);
    return arrival.plus(stay.multipliedBy(1 + Duration.between(arrival, now).dividedBy(stay)));
  }

  private static Instant time(String role, Times times, int row) {
    Optional<String> problem = times.problem(row);
    if (problem.isPresent()) {
      throw new IllegalArgumentException(role + ": " + problem.get());
    }
    return times.at(row);
  }
}
