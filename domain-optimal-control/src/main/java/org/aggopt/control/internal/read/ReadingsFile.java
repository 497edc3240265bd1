package org.aggopt.control.internal.read;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Roles;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;
import org.aggopt.api.input.Unit;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.appliance.Battery;
import org.aggopt.control.internal.plan.Account;
import org.aggopt.control.internal.plan.Accounts;
import org.aggopt.control.internal.plan.Appliances;
import org.aggopt.control.internal.plan.Roster;
import org.aggopt.control.internal.plan.Session;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.vehicle.Demand;

/** Reads {@code --readings}, and enters what meters and sensors say into a roster's accounts. */
final class ReadingsFile {
  /** A reading may pass what its device can do by this factor, before it is taken for a slip. */
  private static final double MARGIN = 1.25;

  private final Table table;
  private final Column ids;
  private final Column time;
  private final Optional<Column> energy;
  private final Optional<Column> state;
  private final Optional<Column> quantity;
  private final Map<Unit, Column> stateIn = new HashMap<>();

  ReadingsFile(Table table) {
    this.table = table;
    ids = table.column("id");
    time = table.column("time");
    Roles roles = new Roles(table);
    energy = roles.find("energy_kwh", "energy").map(column -> column.in(Unit.KILOWATT_HOUR));
    state = roles.find("state", "charge_kwh", "temperature");
    quantity = roles.find("quantity");
    roles.refuseLookalikes();
    if (energy.isEmpty() && state.isEmpty()) {
      throw new InputException(
          table.source()
              + " has no readings; give a column energy_kwh, drawn since the arrival, or state, in kWh or degrees");
    }
  }

  Times times(Optional<ZoneId> zone) {
    return table.times(List.of(List.of(time)), zone).get(0);
  }

  /** Enters the readings in order of time. Those of devices gone before the horizon are history. */
  Accounts enter(Roster roster, Timeline timeline, Instant now) {
    Times times = times(timeline.zone());
    Map<String, Session> sessions = new HashMap<>();
    roster.sessions().forEach(session -> sessions.put(session.id(), session));
    Map<String, Appliances.Listed> appliances = new HashMap<>();
    roster
        .appliances()
        .forEach(kind -> kind.devices().forEach(listed -> appliances.put(listed.id(), listed)));
    Map<String, Account> read = new LinkedHashMap<>();
    for (int row :
        IntStream.range(0, table.rows()).boxed().sorted(Comparator.comparing(times::at)).toList()) {
      String id = ids.text(row);
      double second = Timeline.second(times.at(row));
      Session session = sessions.get(id);
      Appliances.Listed listed = appliances.get(id);
      if (times.at(row).isAfter(now)) {
        throw time.error(
            row, "the reading is later than " + Options.NOW + "; check both, and their zones");
      } else if (session != null) {
        read.put(
            id, ofVehicle(read.getOrDefault(id, roster.accountOf(session)), session, row, second));
      } else if (listed != null) {
        read.put(
            id, ofAppliance(read.getOrDefault(id, roster.accountOf(listed)), listed, row, second));
      } else if (roster.accounts().devices().containsKey(id)) {
        read.put(id, ofDeparted(read.getOrDefault(id, roster.accounts().of(id)), row, second));
      } else if (second >= timeline.second(0)) {
        throw ids.error(
            row, "no device has the id " + Prose.quote(id) + "; correct it, or list the device");
      }
    }
    return roster.accounts().with(read);
  }

  /** A reading from before the arrival is of an earlier stay. */
  private Account ofVehicle(Account account, Session session, int row, double second) {
    Account read = account;
    if (has(energy, row) && second > account.arrival()) {
      Column meter = energy.orElseThrow();
      double kwh = meter.number(row);
      double hours = (second - account.arrival()) / 3600;
      double most =
          Math.max(
              session.maxKw() * hours, account.course().between(account.arrival(), second).kwh());
      if (kwh > MARGIN * most + 1
          || (kwh < 0 && session.battery().filter(Demand.Pack::feedsBack).isEmpty())) {
        throw meter.error(
            row,
            "%s cannot have drawn %s kWh in the %s h since it arrived; give the energy of this stay alone, in kWh"
                .formatted(session.id(), Prose.number(kwh), Prose.number(hours, 3)));
      }
      read = read.metering(second, kwh, session.maxKw());
    }
    if (has(state, row) && second >= account.arrival()) {
      double capacity =
          session
              .battery()
              .filter(Demand.Pack::isChargeKnown)
              .map(pack -> pack.storage().capacityKwh())
              .filter(Double::isFinite)
              .orElseThrow(
                  () ->
                      state
                          .orElseThrow()
                          .error(
                              row,
                              "a vehicle's state needs its capacity_kwh and start_kwh; give those, or read energy_kwh"));
      read = read.sensing(second, List.of(charge(row, capacity)));
    }
    return read;
  }

  private Account ofDeparted(Account account, int row, double second) {
    return has(energy, row) && Double.isFinite(account.arrival()) && second > account.arrival()
        ? account.metering(second, energy.orElseThrow().number(row), 0)
        : account;
  }

  /** A state variable that is not read stays as it was last known. */
  private Account ofAppliance(Account account, Appliances.Listed listed, int row, double second) {
    List<String> names = listed.device().names();
    String name =
        has(quantity, row)
            ? quantity.orElseThrow().text(row)
            : names.size() == 1 ? names.get(0) : "";
    if (!has(state, row)) {
      if (has(energy, row)) {
        throw ids.error(
            row, listed.id() + " has no arrival to count energy_kwh from; give its state");
      }
      return account;
    } else if (!names.contains(name)) {
      throw ids.error(
          row,
          "the state of "
              + listed.id()
              + " needs a column quantity with one of "
              + String.join(", ", names));
    }
    List<Double> values =
        new ArrayList<>(account.knownBy(second).map(Account.State::values).orElse(listed.start()));
    values.set(
        names.indexOf(name),
        listed.device() instanceof Battery battery
            ? charge(row, battery.storage().capacityKwh())
            : ColumnMapping.unit(name).map(this::state).orElse(state.orElseThrow()).number(row));
    return account.sensing(second, values);
  }

  private double charge(int row, double capacityKwh) {
    double kwh = state(Unit.KILOWATT_HOUR).number(row);
    if (kwh < 0 || kwh > MARGIN * capacityKwh) {
      throw state
          .orElseThrow()
          .error(
              row,
              "a battery of %s kWh cannot hold %s; give its charge in kWh"
                  .formatted(Prose.number(capacityKwh), Prose.number(kwh)));
    }
    return Math.min(kwh, capacityKwh);
  }

  private Column state(Unit unit) {
    return stateIn.computeIfAbsent(unit, state.orElseThrow()::in);
  }

  private static boolean has(Optional<Column> column, int row) {
    return column.isPresent() && !column.get().isMissing(row);
  }
}
