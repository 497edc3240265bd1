package org.aggopt.api.features;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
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

  /** Categories among which NA may be one more, as Namibia or North America. */
  private static final Pattern SHORT_CODE = Pattern.compile("[A-Z]{2,4}");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** The code of a cell that is missing or of no known category. */
  static final int UNKNOWN = -1;

  private Categories() {}

  /** Finds the categories of a feature's column, in order. */
  static List<String> learn(
      Table table, Column column, int[] rows, Selection selection, Consumer<String> warnings) {
    List<String> categories = selection.categories(table, column, rows);
    if (!(column instanceof CodeColumn)) {
      refuseStrayCells(table, column, warnings);
      if (categories.size() >= FEWEST_IDENTIFIERS && 2L * categories.size() > rows.length) {
        throw new InputException(
            ("%s: the column %s has %s different texts in %s rows, such as \"%s\", so it looks like"
                    + " an identifier; leave it out with --ignore \"%2$s\"")
                .formatted(
                    table.source(),
                    column.name(),
                    categories.size(),
                    rows.length,
                    categories.get(0)));
      }
    }
    refuseDoubts(table, column, categories, selection);
    return categories;
  }

  /** Lists the different texts in some rows: by value if all are numbers, and else as text. */
  static List<String> of(Column column, int[] rows) {
    Map<String, String> firstSpellings = new TreeMap<>();
    Arrays.stream(rows)
        .filter(row -> !column.isMissing(row))
        .mapToObj(column::text)
        .distinct()
        .forEach(text -> firstSpellings.putIfAbsent(asSeen(text), text));
    List<String> texts = List.copyOf(firstSpellings.values());
    return texts.stream().anyMatch(text -> Double.isNaN(numberOrNaN(text)))
        ? texts
        : texts.stream().sorted(Comparator.comparingDouble(Categories::numberOrNaN)).toList();
  }

  /** Texts that look the same are one category, whichever characters spell them. */
  private static String asSeen(String text) {
    String seen = Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
    // Each program spells its booleans in its own case.
    return seen.equalsIgnoreCase("true") || seen.equalsIgnoreCase("false")
        ? seen.toLowerCase(Locale.ROOT)
        : seen;
  }

  /** Refuses what only the user can settle, unless the column is declared to hold codes. */
  static void refuseDoubts(
      Table table, Column column, List<String> categories, Selection selection) {
    if (column instanceof CodeColumn) {
      return;
    }
    String declare = "%s \"%s\"".formatted(TableOptions.CATEGORICAL, column.name());
    Map<String, String> byLetters = new HashMap<>();
    for (String category : categories) {
      String twin = byLetters.putIfAbsent(letters(category), category);
      if (twin != null) {
        throw new InputException(
            "%s: the column %s has both \"%s\" and \"%s\"; spell them alike, or if they are two categories, give %s"
                .formatted(table.source(), column.name(), twin, category, declare));
      }
    }
    if (selection.missing().isEmpty()
        && categories.stream().allMatch(SHORT_CODE.asMatchPredicate())) {
      for (int row = 0; row < table.rows(); row++) {
        if (column.isMissing(row) && column.text(row).equals("NA")) {
          throw column.error(
              row,
              "\"NA\" may be a code or a missing value; give %s for the first, or %s drop or impute for the second"
                  .formatted(declare, TableOptions.MISSING));
        }
      }
    }
  }

  /** What is left of a text without its case, which may be a slip or matter, as in Aa and aa. */
  private static String letters(String text) {
    return withoutPointZero(FILLERS.matcher(asSeen(text).toLowerCase(Locale.ROOT)).replaceAll(""));
  }

  /** Gives each row the index of its category, or {@link #UNKNOWN}. */
  static int[] codes(Column column, int[] rows, List<String> categories) {
    Map<String, Integer> known = new HashMap<>();
    for (int k = 0; k < categories.size(); k++) {
      known.put(categories.get(k), k);
    }
    return Arrays.stream(rows)
        .map(
            row ->
                column.text(row).isEmpty() && column.isMissing(row)
                    ? UNKNOWN
                    : known.computeIfAbsent(column.text(row), text -> indexOf(text, categories)))
        .toArray();
  }

  /** Finds a text; or else the one category of its value or its letters, which it respells. */
  static int indexOf(String text, List<String> categories) {
    String seen = asSeen(text);
    double number = numberOrNaN(seen);
    String letters = letters(seen);
    int equal = UNKNOWN;
    int equals = 0;
    for (int k = 0; k < categories.size(); k++) {
      if (asSeen(categories.get(k)).equals(seen)) {
        return k;
      } else if (Double.isNaN(number)
          ? letters(categories.get(k)).equals(letters)
          : numberOrNaN(categories.get(k)) == number) {
        equal = k;
        equals++;
      }
    }
    return equals == 1 ? equal : UNKNOWN;
  }

  /** Whether a text that matched a category may yet be another code, as 1.10 is beside 1.1. */
  static boolean isRespelled(String text, String category) {
    return !text.equals(category)
        && !withoutPointZero(asSeen(text)).equals(withoutPointZero(asSeen(category)));
  }

  /** Data frames write whole numbers like this in a column that has gaps. */
  private static String withoutPointZero(String text) {
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Reads a plain number, with either decimal mark. */
  static double numberOrNaN(String text) {
    String plain = text.strip().replace(',', '.').replace('\u2212', '-');
    return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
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
              + " the column out with --ignore; if it holds codes, give "
              + TableOptions.CATEGORICAL);
    }
    warnings.accept(
        "%s: the column %s mixes numbers with text such as %s, so each value is a category"
            .formatted(table.source(), column.name(), example));
  }
}
