package org.aggopt.io.internal.layout;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a table's rows are like, going by the lower half of its sample.
 *
 * @param count the usual number of cells
 * @param filled the most that are not empty, in a row of that length
 * @param kinds what the first columns hold
 */
record Shape(int count, int filled, List<Kind> kinds) {
  static Shape of(Sample sample) {
    List<SampleRow> usual =
        sample.plain().stream().filter(row -> row.count() == sample.count()).toList();
    List<SampleRow> lower =
        usual.subList(
            usual.size() > 3 ? usual.size() / 2 : Math.min(1, usual.size() - 1), usual.size());
    return new Shape(
        sample.count(),
        usual.stream().mapToInt(SampleRow::used).max().orElseThrow(),
        IntStream.range(0, usual.get(0).cells().size())
            .mapToObj(j -> usualKind(lower, j))
            .toList());
  }

  private static Kind usualKind(List<SampleRow> rows, int column) {

    Kind usual = Kind.MISSING;
    int most = 0;
    for (Kind kind : List.of(Kind.NUMBER, Kind.TIME, Kind.AMOUNT, Kind.WORD)) {
      int count = 0;
      for (SampleRow row : rows) {
        count += row.kind(column) == kind ? 1 : 0;
      }
      if (count > most) {
        usual = kind;
        most = count;
      }
    }
    return usual;
  }

  /** Counts the cells in columns of numbers or times that are of their column's kind. */
  int fitting(SampleRow row) {
    return countValues(row, true);
  }

  /** Counts the cells in such columns that are of another kind. */
  int misfits(SampleRow row) {
    return countValues(row, false);
  }

  private int countValues(SampleRow row, boolean fitting) {
    int cells = 0;
    for (int j = 0; j < kinds.size(); j++) {
      Kind kind = row.kind(row.count() == count - 1 && row.values() == 0 ? Math.max(0, j - 1) : j);
      boolean fits = kind == kinds.get(j) || (kind == Kind.NUMBER && kinds.get(j) == Kind.AMOUNT);
      cells += kinds.get(j).isValue() && kind != Kind.MISSING && fits == fitting ? 1 : 0;
    }
    return cells;
  }
}
