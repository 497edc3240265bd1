package org.aggopt.commitment.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.text.Prose;
import org.aggopt.commitment.internal.model.Case;
import org.aggopt.commitment.internal.model.Profile;
import org.aggopt.commitment.internal.model.Renewable;
import org.aggopt.commitment.internal.model.ThermalUnit;

/** Reads a case in the JSON of pglib-uc. */
public final class PglibCase {
  private static final String PERIODS = "time_periods";
  private static final String DEMAND = "demand";
  private static final String RESERVES = "reserves";
  private static final String THERMAL = "thermal_generators";
  private static final String RENEWABLE = "renewable_generators";
  private static final String LEAST = Field.POWER_OUTPUT_MINIMUM.toString();
  private static final String MOST = Field.POWER_OUTPUT_MAXIMUM.toString();

  private PglibCase() {}

  /** {@return the case in a file} */
  public static Case read(Path file, Inputs inputs, Consumer<String> warnings) {
    String source = file.toString().equals("-") ? "standard input" : file.toString();
    JsonObject root = new JsonObject(source, inputs.jsonObject(file));
    double count = root.number(PERIODS, false);
    if (count < 1 || count != Math.rint(count)) {
      throw root.error(
          PERIODS, "it is " + Prose.number(count) + "; give a whole number, 1 or more");
    }
    int periods = (int) count;
    Profile demand = amounts(root, DEMAND, periods);
    Profile reserve =
        root.has(RESERVES) ? amounts(root, RESERVES, periods) : Profile.of(periods, t -> 0);
    refuseUnread(root);
    return new Case(1, demand, reserve, units(root, periods, warnings), renewables(root, periods));
  }

  /** A note does no harm, but a list of numbers or a set of objects would be part of the case. */
  private static void refuseUnread(JsonObject root) {
    List<String> known = List.of(PERIODS, DEMAND, RESERVES, THERMAL, RENEWABLE);
    root.fields()
        .forEach(
            (key, value) -> {
              boolean data =
                  value instanceof List<?> list
                      ? list.stream().anyMatch(it -> !(it instanceof String))
                      : value instanceof Map<?, ?> map
                          ? map.values().stream().anyMatch(it -> it instanceof Map)
                          : String.valueOf(key).startsWith("reserve");
              if (data && !known.contains(String.valueOf(key))) {
                throw root.error(
                    String.valueOf(key),
                    "it would not be read; remove it, or name it as one of "
                        + String.join(", ", known));
              }
            });
  }

  private static List<ThermalUnit> units(JsonObject root, int periods, Consumer<String> warnings) {
    JsonObject all = root.object(THERMAL);
    if (all.keys().isEmpty()) {
      throw root.error(THERMAL, "it is empty; give at least one unit");
    }
    Remarks remarks = new Remarks();
    List<ThermalUnit> units = new ArrayList<>();
    for (String name : all.keys()) {
      units.add(UnitReader.read(new Unit(name, member(root, all, name), remarks), periods, 1));
    }
    remarks.sendTo(warnings);
    return units;
  }

  private static List<Renewable> renewables(JsonObject root, int periods) {
    if (!root.has(RENEWABLE)) {
      return List.of();
    }
    JsonObject all = root.object(RENEWABLE);
    List<Renewable> plants = new ArrayList<>();
    for (String name : all.keys()) {
      if (root.object(THERMAL).has(name)) {
        throw root.error(RENEWABLE, name + " is also a thermal unit; rename one of them");
      }
      JsonObject plant = member(root, all, name);
      Profile least = plant.profile(LEAST, periods);
      Profile most = amounts(plant, MOST, periods);
      for (int t = 0; t < periods; t++) {
        if (least.at(t) > most.at(t)) {
          throw plant.error(
              LEAST,
              "%s in period %s is above %s, %s; correct one of them"
                  .formatted(
                      Prose.number(least.at(t), 17), t + 1, MOST, Prose.number(most.at(t), 17)));
        }
      }
      // No output is negative in the model, whatever its minimum says.
      plants.add(new Renewable(name, Profile.of(periods, t -> Math.max(0, least.at(t))), most));
    }
    return plants;
  }

  private static JsonObject member(JsonObject root, JsonObject all, String name) {
    return JsonObject.of(root.place() + ", unit " + name, all.get(name));
  }

  private static Profile amounts(JsonObject object, String key, int periods) {
    Profile profile = object.profile(key, periods);
    for (int t = 0; t < periods; t++) {
      if (profile.at(t) < 0) {
        throw object.error(
            key,
            "%s in period %s is negative; give 0 or more"
                .formatted(Prose.number(profile.at(t)), t + 1));
      }
    }
    return profile;
  }

  private record Unit(String name, JsonObject json, Remarks remarks) implements UnitFields {
    /** The format defines what such a field means. */
    @Override
    public void doubt(Field field, String remark) {
      remarks.add(field, place(field) + ": " + remark);
    }

    @Override
    public String place(Field field) {
      return json.place(field.toString());
    }

    @Override
    public double number(Field field) {
      return json.number(field.toString(), field == Field.MUST_RUN || field == Field.UNIT_ON_T0);
    }

    @Override
    public List<Cost> production() {
      return costs(Field.PIECEWISE_PRODUCTION, "mw");
    }

    @Override
    public List<Cost> startups() {
      return costs(Field.STARTUP, "lag");
    }

    private List<Cost> costs(Field field, String at) {
      return json.objects(field.toString()).stream()
          .map(entry -> new Cost(entry.number(at, false), entry.number("cost", false)))
          .toList();
    }
  }
}
