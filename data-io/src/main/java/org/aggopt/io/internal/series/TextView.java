package org.aggopt.io.internal.series;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;

/** A column of times respelled, so that one reader can read every shape of them. */
record TextView(Column base, IntFunction<String> texts) implements Column {
  @Override
  public String name() {
    return base.name();
  }

  @Override
  public String label() {
    return base.label();
  }

  @Override
  public boolean isNumeric() {
    return false;
  }

  @Override
  public boolean isMissing(int row) {
    return base.isMissing(row);
  }

  @Override
  public String text(int row) {
    return texts.apply(row);
  }

  @Override
  public double number(int row) {
    return base.number(row);
  }

  @Override
  public double[] numbers() {
    double[] none = new double[base.numbers().length];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  @Override
  public InputException error(int row, String problem) {
    return base.error(row, problem);
  }
}
