package org.aggopt.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.input.InputException;

/**
 * A file's first records, split by the delimiter that explains them best.
 *
 * @param rows the records, with the comments just above any other
 * @param plain those that are no comments
 * @param count the usual number of cells in a record
 */
record Sample(Delimiter delimiter, List<SampleRow> rows, List<SampleRow> plain, int count) {
  private static final int MOST_ROWS = 100;
  private static final int FEWEST_ROWS = 8;
  private static final int ENOUGH_BYTES = 1 << 15;
  private static final double WORD = 0.7;
  private static final double GROUPED_NUMBER = 0.9;
  private static final double BADLY_SPLIT = -0.5;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([,;\t|])\"?[\r\n]");
  private static final Pattern BARE_NUMBER = Pattern.compile("\\s*+[-+]?[.\\d][-+.\\deE]*+\\s*+");

  static Sample take(Source text, String head, Reading reading) throws IOException {
    Matcher excelHint = EXCEL_HINT.matcher(head);
    if (reading.hints().delimiter().isPresent()) {
      return split(text, reading.hints().delimiter().get(), reading);
    } else if (excelHint.lookingAt()) {
      return split(text, Delimiter.named(excelHint.group(1)), reading);
    }
    boolean oneColumnLikely =
        reading.purpose() == Purpose.TABLE || reading.purpose() == Purpose.VECTOR;
    Sample best = null;
    for (Delimiter delimiter : Delimiter.values()) {
      if (delimiter != Delimiter.NONE && mayOccur(delimiter, head)) {
        Sample sample = split(text, delimiter, reading);
        if (sample.count > 1 && (best == null || sample.score() > best.score())) {
          best = sample;
        }
      }
    }
    if (best != null && (best.count > 2 || !oneColumnLikely) && best.score() > 0) {
      return best;
    }
    Sample single = split(text, Delimiter.NONE, reading);
    if (best != null && best.score() >= single.score() && !best.isDecimalCommas(reading)) {
      return best;
    } else if (best != null
        && best.delimiter == Delimiter.COMMA
        && reading.hints().decimal().isEmpty()) {
      reading.warn("read as one column; if its commas separate cells, give --delimiter comma");
    }
    return single;
  }

  static Sample split(Source text, Delimiter delimiter, Reading reading) throws IOException {
    List<SampleRow> rows = new ArrayList<>();
    List<SampleRow> plain = new ArrayList<>();
    long header = reading.hints().header().orElse(Hints.NO_HEADER);
    try (Records records = new Records(text, delimiter, reading)) {
      for (long start = 0; rows.size() < MOST_ROWS && next(records); ) {
        if (plain.size() >= FEWEST_ROWS && records.bytesRead() - start > ENOUGH_BYTES) {
          break;
        } else if (records.line < header) {
          start = records.bytesRead();
          continue;
        }
        SampleRow row = SampleRow.of(records);
        if (row.remark() == Remark.NO) {
          plain.add(row);
        } else if (!rows.isEmpty() && rows.get(rows.size() - 1).remark() == Remark.YES) {
          rows.remove(rows.size() - 1);
          start = records.bytesRead();
        }
        rows.add(row);
      }
    }
    if (plain.size() <= 1
        && !rows.isEmpty()
        && rows.get(rows.size() - 1).remark() == Remark.MAYBE) {
      plain = rows.stream().filter(row -> row.remark() != Remark.YES).toList();
    }
    return new Sample(delimiter, rows, plain, usualCount(plain));
  }

  /** A wrong delimiter can make a quote look unclosed; a true fault is met again in the reading. */
  private static boolean next(Records records) throws IOException {
    try {
      return records.next();
    } catch (InputException malformed) {
      if (!records.endedInQuote) {
        throw malformed;
      }
      return false;
    }
  }

  private static boolean mayOccur(Delimiter delimiter, String head) {
    boolean onlyComments = head.length() == Source.BLOCK && "#%/".indexOf(head.charAt(0)) >= 0;
    return onlyComments || head.indexOf(delimiter.symbol) >= 0;
  }

  /** Rows vote with their numbers and times, so that prose does not outvote a short table. */
  private static int usualCount(List<SampleRow> rows) {
    Map<Integer, Integer> votes = new HashMap<>();
    int usual = 0;
    for (SampleRow row : rows) {
      votes.put(row.count(), votes.getOrDefault(row.count(), 0) + 1 + row.values());
      if (votes.getOrDefault(row.count(), 0) >= votes.getOrDefault(usual, 0)) {
        usual = row.count();
      }
    }
    return usual;
  }

  /** A list of numbers such as 1,5 and 2,25 also splits into two columns of whole numbers. */
  private boolean isDecimalCommas(Reading reading) {
    if (delimiter != Delimiter.COMMA || count != 2 || plain.size() < 2) {
      return false;
    }
    for (SampleRow row : plain) {
      if (row.count() == 2
          && !String.join(",", row.cells()).matches("[-+]?\\d+,\\d+([eE][-+]?\\d+)?")) {
        return false;
      }
    }
    return reading.hints().decimal().equals(Optional.of(DecimalMark.COMMA))
        || plain.get(0).count() == 1
        || (reading.purpose() == Purpose.VECTOR && !firstColumnCounts(plain));
  }

  /** Tells whether the rows are numbered. */
  static boolean firstColumnCounts(List<SampleRow> rows) {
    for (int i = 0; i < rows.size(); i++) {
      if (!rows.get(i).isWhole(0)
          || rows.get(i).numbers().get(0) - rows.get(0).numbers().get(0) != i) {
        return false;
      }
    }
    return true;
  }

  /** The mean worth of a row: none if it has an unusual length, else the mean over its cells. */
  private double score() {
    boolean hasValues = !plain.isEmpty() && plain.get(plain.size() - 1).values() > 0;
    double sum = 0;
    for (SampleRow row : plain) {
      int cells = Math.min(row.filled(), row.cells().size());
      boolean overRowNames = row.count() == count - 1 && row.values() == 0 && hasValues;
      boolean usual = row.filled() <= count && (row.count() >= count || overRowNames);
      for (int j = 0; usual && j < cells; j++) {
        sum += worth(row, j) / cells;
      }
    }
    return sum / Math.max(1, plain.size());
  }

  private double worth(SampleRow row, int cell) {
    String text = row.cells().get(cell);
    if (row.kind(cell) == Kind.NUMBER) {
      return text.indexOf(' ') < 0 ? 1 : GROUPED_NUMBER;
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
