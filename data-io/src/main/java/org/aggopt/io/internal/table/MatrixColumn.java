package org.aggopt.io.internal.table;

import java.util.function.IntToLongFunction;
import org.aggopt.api.input.InputException;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.value.Spellings;

/**
 * A column of a format that holds only numbers. A sparse one stays sparse until it is asked for.
 */
public final class MatrixColumn extends FileColumn {
  final Matrix matrix;
  final int index;
  private final IntToLongFunction lines;

  public MatrixColumn(
      ReadContext context, String name, Matrix matrix, int index, IntToLongFunction lines) {
    super(context, new Heading(name), matrix.rows());
    this.matrix = matrix;
    this.index = index;
    this.lines = lines;
  }

  @Override
  public boolean isNumeric() {
    return true;
  }

  @Override
  public boolean isMissing(int row) {
    return Double.isNaN(matrix.get(row, index));
  }

  @Override
  public String text(int row) {
    return isMissing(row) ? "NaN" : Spellings.spell(matrix.get(row, index));
  }

  @Override
  public double number(int row) {
    if (isMissing(row)) {
      throw error(row, "the value is missing; give a number");
    }
    return matrix.get(row, index);
  }

  @Override
  public double[] numbers() {
    return matrix.column(index);
  }

  @Override
  public InputException error(int row, String problem) {
    return context.error(lines.applyAsLong(row), name(), problem);
  }
}
