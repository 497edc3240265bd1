package org.aggopt.commitment.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.commitment.internal.model.Profile;
import org.aggopt.commitment.internal.model.Renewable;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.read.PeriodTable.Horizon;

/**
 * Reads a column for each renewable plant. Any other column that was taken for a plant would be
 * free power, so headers are compared by their words, whatever their case, punctuation and unit.
 */
final class RenewablesTable {
  private static final Pattern NO_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern UNIT = Pattern.compile(" [kmg]wh?$");
  private static final Pattern MINIMUM = Pattern.compile(" min(imum)?$");
  private static final Pattern NO_PLANT =
      Pattern.compile(
          "total|sum|total (renewables?|generation)|id|(.* )?(demand|load|reserves?|price|temp|temperature|speed|irradiance|latitude|longitude|factor|cf|pu)( .*)?");

  /** What ends the name of a second column about one plant. */
  private static final Pattern ASPECT =
      Pattern.compile(" (max|maximum|capacity|forecast|actual|available|curtailed)$");

  private RenewablesTable() {}

  static List<Renewable> read(PeriodTable file, Horizon horizon, List<ThermalUnit> units) {
    String source = file.table().source();
    if (file.values().isEmpty()) {
      throw new InputException(source + " has no numbers; give a column of MW for each plant");
    }
    List<Column> available = file.values().stream().filter(column -> !isMinimum(column)).toList();
    Map<String, Column> minima = minima(file, available);
    List<Renewable> plants = new ArrayList<>();
    for (Column column : available) {
      String name = column.name();
      if (units.stream().anyMatch(unit -> unit.name().equals(name))) {
        throw new InputException(
            source + ": " + name + " is also a thermal unit; rename one of them");
      } else if (available.size() > 1
          && (NO_PLANT.matcher(words(column)).matches() || repeatsPlant(column, available))) {
        throw new InputException(
            "%s: %s would count as one more plant; remove the column, or rename it if it is one"
                .formatted(source, name));
      }
      Optional<Column> minimum = Optional.ofNullable(minima.get(name));
      Profile most = file.profile(column, horizon);
      Profile least = file.profileOrZero(minimum, horizon);
      for (int t = 0; t < horizon.periods(); t++) {
        if (least.at(t) > most.at(t)) {
          throw new InputException(
              "%s: %s is above %s in period %s; correct one of them"
                  .formatted(source, minimum.orElseThrow().name(), name, t + 1));
        }
      }
      plants.add(new Renewable(name, least, most));
    }
    return plants;
  }

  /** The columns of minima, by the name of their plant. */
  private static Map<String, Column> minima(PeriodTable file, List<Column> plants) {
    Map<String, List<Column>> byWords =
        plants.stream().collect(Collectors.groupingBy(RenewablesTable::words));
    Map<String, Column> minima = new HashMap<>();
    for (Column column : file.values().stream().filter(RenewablesTable::isMinimum).toList()) {
      String plant = MINIMUM.matcher(words(column)).replaceFirst("");
      List<Column> matches = byWords.getOrDefault(withoutUnit(plant), List.of());
      if (matches.isEmpty()) {
        throw new InputException(
            "%s has %s but no column %s; give what the plant has available under that name"
                .formatted(file.table().source(), column.name(), plant));
      } else if (matches.size() > 1 || minima.put(matches.get(0).name(), column) != null) {
        throw new InputException(
            "%s: %s is not the one minimum of one plant; rename the columns of %s"
                .formatted(file.table().source(), column.name(), plant));
      }
    }
    return minima;
  }

  private static boolean repeatsPlant(Column column, List<Column> plants) {
    Matcher aspect = ASPECT.matcher(words(column));
    String plant = aspect.find() ? aspect.replaceFirst("") : "";
    return !plant.isEmpty()
        && plants.stream()
                .filter(other -> ASPECT.matcher(words(other)).replaceFirst("").equals(plant))
                .count()
            > 1;
  }

  private static boolean isMinimum(Column column) {
    return MINIMUM.matcher(words(column)).find();
  }

  private static String words(Column column) {
    return withoutUnit(
        NO_WORD.matcher(column.name().toLowerCase(Locale.ROOT)).replaceAll(" ").strip());
  }

  private static String withoutUnit(String words) {
    return UNIT.matcher(words).replaceFirst("");
  }
}
