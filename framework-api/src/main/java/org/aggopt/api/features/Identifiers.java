package org.aggopt.api.features;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;

/** Finds whole numbers that name things and measure nothing, from which a model must not learn. */
final class Identifiers {
  private static final Pattern NEW_WORD = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|[\\s_.:-]+");

  /** Headers, as words in lower case, that say "identifier". */
  private static final Pattern SURE =
      Pattern.compile(
          "(.* )?(id|identifier)|id .*|(user|row|item|customer|patient)id|row ?(names?|number|num|no)?|unnamed 0");

  /** Headers that an identifier often has, and a measurement sometimes. */
  private static final Pattern LIKELY =
      Pattern.compile(
          "(.* )?(key|code|no|nr|num|number|#)|index|idx|serial|obs|observation|record|case|sample|subject|patient|customer");

  /** Fewer different values than this are too few to tell by. */
  private static final int FEWEST = 6;

  private Identifiers() {}

  /**
   * Tells whether a column names the rows.
   *
   * @throws InputException if it may, or names something else
   */
  static boolean leavesOut(Table table, Column column, Consumer<String> warnings) {
    String words = NEW_WORD.matcher(column.name()).replaceAll(" ").toLowerCase(Locale.ROOT).strip();
    boolean sure = SURE.matcher(words).matches();
    if (!(sure || LIKELY.matcher(words).matches()) || !column.isNumeric()) {
      return false;
    }
    double[] numbers = Arrays.stream(column.numbers()).filter(Double::isFinite).toArray();
    long different = Arrays.stream(numbers).distinct().count();
    // Two values make an indicator, whatever they stand for.
    if (different <= 2 || Arrays.stream(numbers).anyMatch(x -> x != Math.rint(x))) {
      return false;
    } else if (sure && different == numbers.length) {
      warnings.accept(
          "%s: the column %s names the rows, so it is no feature; %s would make it one"
              .formatted(table.source(), column.name(), TableOptions.FEATURES));
      return true;
    } else if (sure || (different >= FEWEST && different >= 0.9 * numbers.length)) {
      throw new InputException(
          "%s: the column %s looks like an identifier; leave it out with %s \"%2$s\", make categories of it with %s \"%2$s\", or use its numbers by choosing the columns with %s"
              .formatted(
                  table.source(),
                  column.name(),
                  TableOptions.IGNORE,
                  TableOptions.CATEGORICAL,
                  TableOptions.FEATURES));
    }
    return false;
  }
}
