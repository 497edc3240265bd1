package org.aggopt.io.internal.series;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.value.StampParser;

/**
 * The start and the end of an interval that one cell gives, as in {@code 31.01.2024 18:00 -
 * 31.01.2024 19:00} or {@code 18:00-19:00}.
 *
 * @param end empty if the cell is a single time
 */
record Interval(String start, String end) {
  private static final Pattern JOINT =
      Pattern.compile(
          "\\s+(?:-|to|bis)\\s+|\\s*(?:[\u2013\u2014~]|--)\\s*|/(?=\\d{4}-)|(?<=[\\dZ])/(?=P|\\d\\d?:)");
  private static final Pattern CLOCKS =
      Pattern.compile("((?:.*\\d[ ,]+)?\\d\\d?:\\d\\d)-(\\d\\d?:\\d\\d)");
  private static final Pattern HOURS = Pattern.compile("([012]?\\d)h? ?[-\u2013] ?([012]?\\d) ?h?");

  /** The order of the rows tells summer from winter time as well as these do. */
  private static final Pattern SEASON = Pattern.compile(" ?\\((?:[CEW]ES?T|[CEW]ET/[CEW]EST)\\)");

  static Interval of(String cell) {
    String text = cell.replace('\u00a0', ' ').replace("(UTC)", "UTC");
    String[] halves = JOINT.split(SEASON.matcher(text).replaceAll(""), -1);
    Matcher match = HOURS.matcher(text);
    if (match.matches()) {
      return new Interval(match.group(1) + ":00", match.group(2) + ":00");
    } else if (halves.length == 2
        && (StampParser.isClock(halves[0])
            || halves[0].contains(":")
            || StampParser.parse(halves[1]) != null)) {
      return new Interval(halves[0], halves[1]);
    } else if (halves.length == 2 && StampParser.isClock(halves[1])) {
      return new Interval(halves[0] + " " + halves[1], "");
    }
    return match.usePattern(CLOCKS).matches()
        ? new Interval(match.group(1), match.group(2))
        : new Interval(cell, "");
  }

  /**
   * Tells whether a column gives intervals. In {@code 18:00-05:00} the second part is an offset,
   * which unlike an end does not move with the first.
   */
  static boolean fill(FileColumn column) {
    List<String> cells = column.firstCells();
    return column.mostly(text -> !of(text).end.isEmpty())
        && (cells.stream().anyMatch(text -> !CLOCKS.matcher(text).matches())
            || 2 * cells.stream().map(text -> of(text).end).distinct().count()
                > cells.stream()
                        .map(text -> of(text).start.replaceFirst(".* ", ""))
                        .distinct()
                        .count()
                    + 1);
  }
}
