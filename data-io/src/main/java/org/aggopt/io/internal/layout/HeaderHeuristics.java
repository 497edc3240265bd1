package org.aggopt.io.internal.layout;

import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.aggopt.io.internal.context.Purpose;

/** What the words of a row say about it: names, units, a title, or numbers gone wrong. */
final class HeaderHeuristics {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)|[\\[(].*[\\])]|units?|[-%\u20ac$]|[kmg]?(wh?|va|var|j|pa|g|m|s|v|a)|cm|h|min|\u00b0?[cfk]"
              + "|deg\\w*|eur|usd|utc|[\\w\u20ac\u00a3$]{1,5} ?/ ?[kmg]wh|[\\w\u20ac$\u00b0]{1,4}/[\\w^\u00b2\u00b3]{1,4}|[-ymdhs/.: ]{5,}");

  /** A row less likely than this, by the frequencies in its columns, is no row of data. */
  private static final double UNLIKELY = 1e-3;

  private HeaderHeuristics() {}

  /**
   * Tells whether two rows of words are one header. In a table the upper must show groups, by a
   * blank or a repeat, or the lower must leave a name to it; a series has no other rows of words.
   */
  static boolean namesGroups(SampleRow upper, SampleRow lower, Purpose purpose) {
    if (upper.values() > 0
        || upper.count() > lower.count()
        || (upper.used() == 1 && upper.filled() == 1)
        || isPair(upper, lower)) {
      return false;
    }
    boolean repeats = new HashSet<>(upper.cells()).size() < upper.cells().size();
    return purpose == Purpose.SERIES
        || repeats
        || upper.cells().contains("")
        || lower.cells().get(0).isEmpty();
  }

  /** Tells a key and its value, as Unit and kWh, from the groups over a wider row. */
  private static boolean isPair(SampleRow upper, SampleRow lower) {
    return upper.used() == 2
        && upper.filled() == 2
        && lower.filled() > 2
        && lower.used() == lower.filled();
  }

  /** Tells whether 0, 1, 2 and so on, as pandas heads a frame without names, cannot be data. */
  static boolean isUnlikeRows(SampleRow first, List<SampleRow> rest) {
    boolean rising = true;
    for (int i = 0; i < rest.size(); i++) {
      rising &= rest.get(i).numbers().get(0) > (i == 0 ? 0 : rest.get(i - 1).numbers().get(0));
    }
    double chance = 1;
    boolean pointed = true;
    for (int j = 0; j < Math.min(first.filled(), first.cells().size()); j++) {
      int same = 0;
      for (SampleRow row : rest) {
        String cell = j < row.cells().size() ? row.cells().get(j) : "";
        same += cell.equals(first.cells().get(j)) ? 1 : 0;
        pointed &= row.kind(j) != Kind.NUMBER || cell.contains(".");
      }
      chance *= (same + 0.5) / (rest.size() + 1);
    }
    // A first column that rises from 0 is an axis, whose first point this row may be.
    return (pointed || chance < UNLIKELY) && !(rising && rest.size() > 2);
  }

  /** Of two rows of words, the first is a title and the second the header, or else a bad row. */
  static boolean outranks(SampleRow later, SampleRow earlier) {
    boolean repeats =
        new HashSet<>(later.cells()).size() < Math.min(later.used(), later.cells().size());
    boolean adjacent = later.line() == earlier.line() + 1;
    if (isUnits(later)
        || (later.howMany(Kind.AMOUNT) > 0 && later.used() <= earlier.used())
        || repeats
        || later.used() < earlier.used() - 1) {
      return false;
    }
    boolean titled = earlier.used() == 1 || String.join("", earlier.cells()).matches(".*[ :].*");
    boolean grouped =
        earlier.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count()
            < Math.min(earlier.used(), earlier.cells().size());
    return !adjacent
        || (grouped && later.used() == earlier.used())
        || later.used() > earlier.used()
        || (later.used() <= 2 && titled && !mentions(later, "[-+(]?\\d+"));
  }

  static boolean hasName(SampleRow row) {
    return row.used() > 1 || (mentions(row, ".*\\p{L}.*") && !mentions(row, "[-+(]?\\d*[.,]\\d.*"));
  }

  /** Tells whether any word of a row matches a pattern. */
  private static boolean mentions(SampleRow row, String pattern) {
    Pattern word = Pattern.compile(pattern);
    for (String text : String.join(" ", row.cells()).split(" ", -1)) {
      if (word.matcher(text).matches()) {
        return true;
      }
    }
    return false;
  }

  static boolean isUnits(SampleRow row) {
    if (row.values() > 0 || row.filled() < 2) {
      return false;
    }
    // Single letters are as likely to be names.
    return row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches())
        && row.cells().stream().anyMatch(cell -> cell.length() > 1 || cell.matches("\\W"));
  }
}
