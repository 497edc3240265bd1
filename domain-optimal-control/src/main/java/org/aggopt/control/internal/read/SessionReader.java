package org.aggopt.control.internal.read;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.device.Parameters;
import org.aggopt.api.input.Times;
import org.aggopt.api.plugin.Request;
import org.aggopt.control.internal.fleet.Require;
import org.aggopt.control.internal.ocpp.Connector;
import org.aggopt.control.internal.ocpp.Ocpp;
import org.aggopt.control.internal.plan.Session;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Words;
import org.aggopt.control.internal.vehicle.Demand;

/** Reads vehicles' stays from the rows of a file. */
final class SessionReader {
  private SessionReader() {}

  /** The arrivals and the departures of a file. */
  static List<Times> times(DeviceFile file, Optional<ZoneId> zone) {
    return file.table()
        .times(List.of(file.timeColumns("arrival"), file.timeColumns("departure")), zone);
  }

  /** Throws an {@link IllegalArgumentException} that says what is wrong with the row. */
  static Session read(
      DeviceFile file, List<Times> times, int row, Network network, Request request) {
    Parameters cells = file.row(row);
    double kwh = Require.notNegative(cells, "energy_kwh");
    double maxKw = Require.notNegative(cells, "max_power_kw");
    double minKw =
        Require.between("min_power_kw", cells.number("min_power_kw", Double.NaN), 0, maxKw);
    double unmetCost = cells.number("unmet_cost", Double.NaN);
    if (unmetCost <= 0) {
      throw Require.refusal("unmet_cost", unmetCost, "above 0, or left empty");
    }
    Instant arrival = time("arrival", times.get(0), row);
    Instant departure = time("departure", times.get(1), row);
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
        request.has(Options.OCPP)
            ? connector(file, row, request.get(Options.OCPP))
            : Connector.USUAL);
  }

  private static Connector connector(DeviceFile file, int row, Ocpp version) {
    double number = file.row(row).number("connector", 1);
    if (number < 1 || number > Integer.MAX_VALUE || number != Math.rint(number)) {
      throw Require.refusal("connector", number, "a whole number from 1");
    }
    String transaction = file.text(DeviceFile.TRANSACTION, row);
    version.requireTransaction(transaction);
    return new Connector((int) number, transaction);
  }

  private static Instant time(String role, Times times, int row) {
    Optional<String> problem = times.problem(row);
    if (problem.isPresent()) {
      throw new IllegalArgumentException(role + ": " + problem.get());
    }
    return times.at(row);
  }
}
