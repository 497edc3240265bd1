package org.aggopt.io.internal.layout;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.io.internal.value.HeaderWords;
import org.aggopt.io.internal.value.Measure;
import org.aggopt.io.internal.value.Spellings;

/** The units and the time zone that a file states beside its table: in a preamble, or in JSON. */
public final class Notes {
  private static final Pattern UNIT =
      Pattern.compile(
          "(.*?)(?:units?(?:ofmeasure(?:ment)?)?|uom|einheit|unit[e\u00e9]|eenheid|values(?:are)?in)");
  private static final Pattern OF_TIME = Pattern.compile("interval|time|period|resolution|step");
  private static final Pattern ZONE =
      Pattern.compile(".*(timezone|zeitzone|tijdzone|fuseauhoraire)|tz");
  private static final Pattern PAIR =
      Pattern.compile("[#%/ ]*+(.{1,40}?(?: in(?= )|(?=[:=])))[:= ]+(.+)");

  private static final Pattern LEGEND =
      Pattern.compile("[#%/ ]*+(\\S{1,60}?):? .{0,200}[(\\[]([^()\\[\\]]++)[)\\]]");

  /** Each unit, under the key of the column that it may describe. */
  private final List<Map.Entry<String, String>> units = new ArrayList<>();

  /** The units that a legend gives, by the exact name of their column. */
  private final Map<String, String> legend = new HashMap<>();

  private String zone = "";
  private boolean fixedOffset;

  public static boolean isUnitKey(String key) {
    return UNIT.matcher(Spellings.key(key)).matches();
  }

  /** Reads a row of a preamble. A value follows its key, or stands under it. */
  void add(List<String> above, List<String> row) {
    addLegend(String.join(" ", row));
    for (int j = 0; j < row.size(); j++) {
      Matcher pair = PAIR.matcher(row.get(j));
      if (pair.matches()) {
        add("", pair.group(1), pair.group(2));
      }
      add("", j > 0 ? row.get(j - 1).replace(":", "") : "", row.get(j));
      add("", j < above.size() ? above.get(j) : "", row.get(j));
    }
  }

  /** Keeps a value if it is a unit or a zone. Its owner may be the name of a column. */
  public void add(String owner, String key, String value) {
    String name = Spellings.key(key);
    Matcher unit = UNIT.matcher(name);
    try {
      if (unit.matches()
          && !OF_TIME.matcher(unit.group(1)).matches()
          && Measure.of(value).isPresent()) {
        addUnit(unit.group(1).isEmpty() ? owner : unit.group(1), value);
      } else if (name.equals("utcoffsetseconds") && value.matches("-?\\d{1,5}")) {
        // Weather services keep to this offset across a change of the clocks.
        zone = ZoneId.ofOffset("UTC", ZoneOffset.ofTotalSeconds(Integer.parseInt(value))).getId();
        fixedOffset = true;
      } else if (ZONE.matcher(name).matches() && !fixedOffset) {
        zone = ZoneId.of(value).getId();
      }
    } catch (DateTimeException noZone) {
      // The times are then read as if the file stated none.
    }
  }

  /** Reads a line above or under the table, such as "P: the system's power (W)". */
  public void addLegend(String line) {
    Matcher entry = LEGEND.matcher(line);
    if (entry.matches() && Measure.of(entry.group(2)).isPresent()) {
      legend.put(entry.group(1), entry.group(2));
    }
  }

  public void addUnit(String column, String unit) {
    units.add(Map.entry(Spellings.key(column), unit));
  }

  /** Gives a column's label with its unit, and with the zone if it may hold times. */
  public String label(Heading heading, boolean text) {
    return heading.label()
        + units.stream()
            .filter(unit -> describes(unit.getKey(), heading))
            .max(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .or(() -> Optional.ofNullable(legend.get(heading.name())))
            .map(unit -> " (" + unit + ")")
            .orElse("")
        + (text && !zone.isEmpty() ? " [" + zone + "]" : "");
  }

  /** Gives the unit that belongs to none of these columns, and so to the file's values. */
  public Optional<String> unit(List<Heading> headings) {
    return units.stream()
        .filter(unit -> headings.stream().noneMatch(heading -> describes(unit.getKey(), heading)))
        .map(Map.Entry::getValue)
        .distinct()
        .reduce((one, other) -> one + " or " + other);
  }

  /** The unit of energy is also that of energy_delivered and of car.energy. */
  private static boolean describes(String key, Heading heading) {
    return !key.isEmpty()
        && (Spellings.key(heading.name()).equals(key)
            || HeaderWords.of(heading.name()).contains(key));
  }
}
