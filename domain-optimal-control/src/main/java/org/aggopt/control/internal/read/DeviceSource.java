package org.aggopt.control.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.device.DeviceType;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TablePart;
import org.aggopt.api.input.TableQuery;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.appliance.Appliance;
import org.aggopt.control.internal.vehicle.Vehicle;

/**
 * A file of devices, or one part of it.
 *
 * @param type empty for vehicles
 * @param firstRow how many of the file's rows come before the part
 */
record DeviceSource(
    Optional<Appliance.Kind> type, Path path, Optional<TablePart> part, long firstRow) {
  /** The user's files, those of vehicles first. */
  static List<DeviceSource> all(Request request) {
    List<DeviceSource> sources = new ArrayList<>();
    request.all(Options.EV).forEach(path -> sources.add(whole(Optional.empty(), path)));
    request
        .all(Options.BATTERY)
        .forEach(path -> sources.add(whole(Optional.of(Appliance.Kind.BATTERY), path)));
    request
        .all(Options.THERMOSTAT)
        .forEach(path -> sources.add(whole(Optional.of(Appliance.Kind.THERMOSTAT), path)));
    for (Options.Assignment given : request.all(Options.DEVICE)) {
      sources.add(whole(Optional.of(typeNamed(given.name(), request)), Path.of(given.value())));
    }
    return sources;
  }

  private static DeviceSource whole(Optional<Appliance.Kind> type, Path path) {
    return new DeviceSource(type, path, Optional.empty(), 0);
  }

  String kind() {
    return type.map(Appliance.Kind::name).orElse(Vehicle.KIND);
  }

  DeviceSource only(TablePart rows, long rowsBefore) {
    return new DeviceSource(type, path, Optional.of(rows), rowsBefore);
  }

  Table read(Inputs inputs, TableQuery query) {
    return part.isPresent() ? inputs.table(List.of(part.get()), query) : inputs.table(path, query);
  }

  private static Appliance.Kind typeNamed(String name, Request request) {
    List<DeviceType> types = request.extensions(DeviceType.class);
    List<DeviceType> matches = types.stream().filter(type -> type.name().equals(name)).toList();
    if (matches.size() > 1) {
      throw new InputException(
          matches.size()
              + " plugins add a kind of device called \""
              + name
              + "\"; remove all but one");
    } else if (matches.isEmpty()) {
      List<String> names = types.stream().map(DeviceType::name).toList();
      throw new InputException(
          "no plugin adds a kind of device called \""
              + name
              + "\""
              + (names.isEmpty() ? "" : ", only " + Prose.list(names, 20))
              + "; give the folder of its jar with --plugins");
    }
    return Appliance.Kind.of(matches.get(0));
  }
}
