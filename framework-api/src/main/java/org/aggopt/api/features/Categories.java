package org.aggopt.api.features;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;

/** Tells categories from identifiers and from numbers with a slip, and matches cells to them. */
final class Categories {
  /** A column with more distinct numbers than this is a measurement, whatever else it holds. */
  private static final int MOST_NUMERIC_CODES = 10;

  /** Text in no more than this share of a column of numbers is a slip. */
  private static final double STRAY_SHARE = 0.05;

  /** Fewer distinct texts than this are never taken for identifiers. */
  private static final int FEWEST_IDENTIFIERS = 6;

  /** Blanks, and a full stop at the end. */
  private static final Pattern FILLERS = Pattern.compile("\\s|\\.$");

  private static final Pattern IDENTIFIER = Pattern.compile("(?i:(.*[ _.-])?id)|.*[a-z]I[Dd]");

  /** The code of a cell that is missing or of no known category. */
  static final int UNKNOWN = -1;

  private Categories() {}

  /** Counts the rows of each category of a column that is not all numbers, in sorted order. */
  static Map<String, Integer> count(
      Table table, Column column, int[] rows, Consumer<String> warnings) {
    refuseStrayCells(table, column, warnings);
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, String> firstSpellings = new HashMap<>();
    for (int row : rows) {
      String text = column.text(row);
      counts.merge(firstSpellings.computeIfAbsent(asSeen(text), key -> text), 1, Integer::sum);
    }
    if (counts.size() >= FEWEST_IDENTIFIERS && 2L * counts.size() > rows.length) {
      throw new InputException(
          ("%s: the column %s has %s different texts in %s rows, such as \"%s\", so it looks like"
                  + " an identifier; leave it out with --ignore \"%2$s\"")
              .formatted(
                  table.source(), column.name(), counts.size(), rows.length, column.text(rows[0])));
    }
    warnOfNearTwins(table, column, counts.keySet(), warnings);
    return counts;
  }

  /** Texts that look the same are one category, whichever characters spell them. */
  private static String asSeen(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
  }

  /** Case may be a slip, or may matter as in the genotypes Aa and aa, so only the user can say. */
  private static void warnOfNearTwins(
      Table table, Column column, Set<String> categories, Consumer<String> warnings) {
    Map<String, String> byLetters = new HashMap<>();
    for (String category : categories) {
      String letters = FILLERS.matcher(asSeen(category).toLowerCase(Locale.ROOT)).replaceAll("");
      String twin = byLetters.putIfAbsent(letters, category);
      if (twin != null) {
        warnings.accept(
            "%s: in the column %s, \"%s\" and \"%s\" are two categories; if they are one, spell them alike"
                .formatted(table.source(), column.name(), twin, category));
        return;
      }
    }
  }

  /** Warns of a column of numbers that is named like an identifier, and never repeats. */
  static void warnIfIdentifier(Table table, Column column, Consumer<String> warnings) {
    if (IDENTIFIER.matcher(column.name()).matches()
        && table.rows() >= FEWEST_IDENTIFIERS
        && Arrays.stream(column.numbers()).filter(x -> x == Math.rint(x)).distinct().count()
            == table.rows()) {
      warnings.accept(
          "%s: the column %s looks like an identifier, but is used as a feature; leave it out with --ignore \"%2$s\""
              .formatted(table.source(), column.name()));
    }
  }

  /** Gives each row the index of its category, or {@link #UNKNOWN}. */
  static int[] codes(Column column, int[] rows, List<String> categories) {
    Map<String, Integer> known = new HashMap<>();
    for (int k = 0; k < categories.size(); k++) {
      known.put(asSeen(categories.get(k)), k);
    }
    Function<String, Integer> respelled = text -> sameNumber(text, categories);
    return Arrays.stream(rows)
        .map(
            r ->
                column.isMissing(r)
                    ? UNKNOWN
                    : known.computeIfAbsent(asSeen(column.text(r)), respelled))
        .toArray();
  }

  /** Matches "01" to "1", as a reader or a spreadsheet may respell numbers. */
  private static int sameNumber(String text, List<String> categories) {
    double number = numberOrNaN(text);
    return Double.isNaN(number)
        ? UNKNOWN
        : IntStream.range(0, categories.size())
            .filter(k -> numberOrNaN(categories.get(k)) == number)
            .findFirst()
            .orElse(UNKNOWN);
  }

  private static double numberOrNaN(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException notNumber) {
      return Double.NaN;
    }
  }

  private static void refuseStrayCells(Table table, Column column, Consumer<String> warnings) {
    double[] cells = column.numbers();
    double[] numbers = Arrays.stream(cells).filter(Double::isFinite).toArray();
    int[] texts =
        IntStream.range(0, table.rows())
            .filter(row -> !Double.isFinite(cells[row]) && !column.isMissing(row))
            .toArray();
    if (texts.length == 0 || numbers.length <= texts.length) {
      return;
    }
    String example = "\"" + column.text(texts[0]) + "\"";
    if (texts.length <= Math.max(1, STRAY_SHARE * table.rows())
        || Arrays.stream(numbers).distinct().skip(MOST_NUMERIC_CODES).findAny().isPresent()) {
      throw column.error(
          texts[0],
          example
              + " is no number, but most of the column is; correct the cell, empty it, or leave"
              + " the column out with --ignore");
    }
    warnings.accept(
        "%s: the column %s mixes numbers with text such as %s, so each value is a category"
            .formatted(table.source(), column.name(), example));
  }
}
