package org.aggopt.io.internal.format.delimited;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.io.internal.context.Delimiter;
import org.aggopt.io.internal.context.Purpose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Kind;
import org.aggopt.io.internal.layout.Sample;
import org.aggopt.io.internal.layout.SampleRow;
import org.aggopt.io.internal.source.Source;
import org.aggopt.io.internal.source.Text;
import org.aggopt.io.internal.value.DecimalMark;

/** Samples a text with the delimiter that explains its first records best. */
final class DelimiterFinder {
  private static final double WORD = 0.7;
  private static final double GROUPED_NUMBER = 0.9;
  private static final double BADLY_SPLIT = -0.5;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([,;\t|])\"?[\r\n]");
  private static final Pattern BARE_NUMBER = Pattern.compile("\\s*+[-+]?[.\\d][-+.\\deE]*+\\s*+");

  private DelimiterFinder() {}

  static Sample take(Text text, String head, ReadContext context) throws IOException {
    Matcher excelHint = EXCEL_HINT.matcher(head);
    if (context.options().delimiter().isPresent()) {
      return split(text, context.options().delimiter().get(), head);
    } else if (excelHint.lookingAt()) {
      return split(text, Delimiter.named(excelHint.group(1)), head);
    }
    boolean oneColumnLikely = context.purpose().isTable() || context.purpose() == Purpose.VECTOR;
    Sample best = null;
    for (Delimiter delimiter : Delimiter.values()) {
      if (delimiter != Delimiter.NONE && mayOccur(delimiter, head)) {
        Sample sample = split(text, delimiter, head);
        // Blanks that part some cells, as in 22 kW, do not outweigh tabs that part all rows alike.
        boolean withinCells =
            delimiter == Delimiter.BLANK
                && best != null
                && best.delimiter() == Delimiter.TAB
                && isEven(best)
                && !isEven(sample);
        if (sample.count() > 1 && !withinCells && (best == null || score(sample) > score(best))) {
          best = sample;
        }
      }
    }
    if (best != null && (best.count() > 2 || !oneColumnLikely) && score(best) > 0) {
      return best;
    }
    Sample single = split(text, Delimiter.NONE, head);
    return best != null && score(best) >= score(single) && !isDecimalCommas(best, context)
        ? best
        : single;
  }

  private static Sample split(Text text, Delimiter delimiter, String head) throws IOException {
    return Sample.of(new TextRecords(text, Dialect.of(delimiter, head)), delimiter, text.context());
  }

  private static boolean isEven(Sample sample) {
    return sample.plain().stream().allMatch(row -> row.count() == sample.count());
  }

  private static boolean mayOccur(Delimiter delimiter, String head) {
    boolean onlyComments = head.length() == Source.BLOCK && "#%/".indexOf(head.charAt(0)) >= 0;
    return onlyComments || head.indexOf(delimiter.symbol) >= 0;
  }

  /** A list of numbers such as 1,5 and 2,25 also splits into two columns of whole numbers. */
  private static boolean isDecimalCommas(Sample sample, ReadContext context) {
    List<SampleRow> plain = sample.plain();
    if (sample.delimiter() != Delimiter.COMMA || sample.count() != 2 || plain.size() < 2) {
      return false;
    }
    for (SampleRow row : plain) {
      if (row.count() == 2
          && !String.join(",", row.cells()).matches("[-+]?\\d+,\\d+([eE][-+]?\\d+)?")) {
        return false;
      }
    }
    return context.options().decimal().equals(Optional.of(DecimalMark.COMMA))
        || plain.get(0).count() == 1
        || (context.purpose() == Purpose.VECTOR && !Sample.firstColumnCounts(plain));
  }

  /** The mean worth of a row: none if it has an unusual length, else the mean over its cells. */
  private static double score(Sample sample) {
    List<SampleRow> plain = sample.plain();
    int count = sample.count();
    boolean hasValues = !plain.isEmpty() && plain.get(plain.size() - 1).values() > 0;
    double sum = 0;
    for (SampleRow row : plain) {
      int cells = Math.min(row.filled(), row.cells().size());
      boolean overRowNames = row.count() == count - 1 && row.values() == 0 && hasValues;
      boolean usual = row.filled() <= count && (row.count() >= count || overRowNames);
      for (int j = 0; usual && j < cells; j++) {
        sum += worth(row, j, sample.delimiter()) / cells;
      }
    }
    return sum / Math.max(1, plain.size());
  }

  private static double worth(SampleRow row, int cell, Delimiter delimiter) {
    String text = row.cells().get(cell);
    if (row.kind(cell) == Kind.NUMBER) {
      return text.indexOf(' ') < 0 ? 1 : GROUPED_NUMBER;
    } else if (row.kind(cell) == Kind.AMOUNT && text.indexOf(',') < 0) {
      return GROUPED_NUMBER;
    } else if (row.quoted().get(cell)) {
      return WORD;
    } else if (text.startsWith("\"") || text.endsWith("\"")) {
      return BADLY_SPLIT;
    }
    for (Delimiter other : Delimiter.values()) {
      if (text.indexOf(other.symbol) >= 0) {
        boolean stronger = other != Delimiter.BLANK && other.compareTo(delimiter) < 0;
        return stronger || splitsOffNumbers(text, other) ? BADLY_SPLIT : WORD;
      }
    }
    return WORD;
  }

  private static boolean splitsOffNumbers(String text, Delimiter other) {
    String start = text.substring(0, Math.min(text.length(), 256));
    String[] parts = start.split(other == Delimiter.PIPE ? "\\|" : "" + other.symbol, -1);
    int numbers = 0;
    for (String part : parts) {
      numbers += part.isEmpty() || BARE_NUMBER.matcher(part).matches() ? 1 : 0;
    }
    return other == Delimiter.BLANK ? numbers == parts.length : 2 * numbers >= parts.length;
  }
}
