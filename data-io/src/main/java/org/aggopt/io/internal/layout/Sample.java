package org.aggopt.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.Delimiter;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.context.ReaderOptions;

/**
 * A file's first records, as one delimiter splits them.
 *
 * @param rows the records, with the comments just above any other
 * @param plain those that are no comments
 * @param count the usual number of cells in a record
 */
public record Sample(Delimiter delimiter, List<SampleRow> rows, List<SampleRow> plain, int count) {
  private static final int MOST_ROWS = 240;
  private static final int FEWEST_ROWS = 8;
  private static final int ENOUGH_CELLS = 1 << 12;

  /** Reads and closes the records. */
  public static Sample of(Records records, Delimiter delimiter, ReadContext context)
      throws IOException {
    List<SampleRow> rows = new ArrayList<>();
    List<SampleRow> plain = new ArrayList<>();
    long header = context.options().header().orElse(ReaderOptions.NO_HEADER);
    try (records) {
      for (long cells = 0; rows.size() < MOST_ROWS && next(records); ) {
        if (plain.size() >= FEWEST_ROWS && cells > ENOUGH_CELLS) {
          break;
        } else if (records.line < header) {
          continue;
        }
        SampleRow row = SampleRow.of(records);
        if (row.remark() == Remark.NO) {
          plain.add(row);
          cells += row.filled();
        } else if (!rows.isEmpty() && rows.get(rows.size() - 1).remark() == Remark.YES) {
          rows.remove(rows.size() - 1);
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
      if (!records.misquoted) {
        throw malformed;
      }
      return false;
    }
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

  /** Tells whether the rows are numbered. */
  public static boolean firstColumnCounts(List<SampleRow> rows) {
    for (int i = 0; i < rows.size(); i++) {
      if (!rows.get(i).isWhole(0)
          || rows.get(i).numbers().get(0) - rows.get(0).numbers().get(0) != i) {
        return false;
      }
    }
    return true;
  }
}
