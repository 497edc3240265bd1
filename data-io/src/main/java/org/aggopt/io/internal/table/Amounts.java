package org.aggopt.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.aggopt.io.internal.value.Amount;
import org.aggopt.io.internal.value.DecimalMark;
import org.aggopt.io.internal.value.DecimalParser;
import org.aggopt.io.internal.value.HeaderWords;
import org.aggopt.io.internal.value.Measure;
import org.aggopt.io.internal.value.MissingValues;
import org.aggopt.io.internal.value.Spellings;
import org.jspecify.annotations.Nullable;

/** Turns a column's amounts, such as 22.5 kWh or 5%, into numbers of one unit. */
final class Amounts {
  /** Words in no more than this share of a column are slips; with more it is a column of text. */
  private static final double STRAY_SHARE = 0.05;

  /** A column of text is given up after this many words, however long it is. */
  private static final int PATIENCE = 20;

  private record Cell(int row, Amount amount, double value, byte mark) {}

  private final List<Cell> cells = new ArrayList<>();
  private double largestBare;
  private @Nullable Measure unit;

  /** Finds the amounts; there are none if the column is one of text. */
  Amounts(Grid grid, int column, CellTexts texts, MissingValues missing) {
    DecimalParser parser = new DecimalParser(true);
    int words = 0;
    for (int row = 0; row < grid.rows() && words <= PATIENCE + STRAY_SHARE * row; row++) {
      String text = Double.isNaN(grid.get(row, column)) ? texts.get(row) : null;
      Amount amount = text == null ? null : Amount.parse(text);
      if (text == null) {
        largestBare = Math.max(largestBare, Math.abs(grid.get(row, column)));
      } else if (amount != null && parser.parseWhole(Spellings.plainNumber(amount.number()))) {
        cells.add(new Cell(row, amount, parser.value, texts.formatted ? 0 : parser.mark));
        unit = unit == null ? amount.unit() : unit;
      } else if (!missing.amongNumbers(text)) {
        words++;
      }
    }
    if (words > Math.max(cells.size() > 2 ? 1 : 0, STRAY_SHARE * cells.size())) {
      cells.clear();
    }
  }

  boolean isEmpty() {
    return cells.isEmpty();
  }

  /** Gives the unit of the numbers that {@link #write} wrote. */
  @Nullable Measure unit() {
    return unit;
  }

  /**
   * Writes the numbers, in the header's unit if it has one, else in that of the first cell. A
   * percentage becomes a fraction unless the header is in percent.
   *
   * @return false, with nothing written, if the units leave a doubt
   */
  boolean write(Grid grid, int column, String label, DecimalMarkVote vote, int[] lines) {
    Measure stated = HeaderWords.unit(label).orElse(null);
    Measure first = unit;
    Measure target = first;
    boolean fraction = false;
    if (first != null) {
      boolean inPercent = stated != null && stated.dimension() == Measure.Dimension.PERCENT;
      fraction = first.dimension() == Measure.Dimension.PERCENT && !inPercent;
      if (stated != null && stated.isConvertible() && first.isConvertible()) {
        target = first.dimension() == Measure.Dimension.PRICE ? stated.asPrice() : stated;
      }
      if (!agree(Objects.requireNonNull(target), stated != null) || (fraction && largestBare > 1)) {
        return false;
      }
    }
    for (Cell cell : cells) {
      if (vote.isNews(column, cell.mark)) {
        vote.add(column, cell.mark, cell.amount.number(), lines[cell.row]);
      }
    }
    DecimalMark mark = vote.markOf(column).orElse(DecimalMark.POINT);
    for (Cell cell : cells) {
      double value = mark.apply(cell.value, cell.mark);
      Measure own = cell.amount.unit();
      grid.set(
          cell.row,
          column,
          own == null || target == null ? value : fraction ? value / 100 : own.to(target, value));
    }
    unit = fraction ? Measure.FRACTION : target;
    return true;
  }

  /** Beside two units, a bare number has a meaning only if the header gives it one. */
  private boolean agree(Measure target, boolean stated) {
    return cells.stream()
        .map(cell -> cell.amount.unit())
        .filter(Objects::nonNull)
        .allMatch(
            own ->
                own.convertsTo(target) && (stated || largestBare == 0 || own.isSameSize(target)));
  }
}
