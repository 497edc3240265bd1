package org.aggopt.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Conversion;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.context.Reading;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.value.Converter;
import org.aggopt.io.internal.value.HeaderWords;
import org.aggopt.io.internal.value.Measure;
import org.aggopt.io.internal.value.StampParser;

/** A column of any format, with what its header and its cells say of its unit. */
public abstract class FileColumn implements Column {
  private static final int CELLS_TO_JUDGE = 20;

  protected final ReadContext context;
  protected final Heading heading;
  protected final int rows;

  protected FileColumn(ReadContext context, Heading heading, int rows) {
    this.context = context;
    this.heading = heading;
    this.rows = rows;
  }

  @Override
  public final String name() {
    return heading.name();
  }

  @Override
  public final String label() {
    return heading.label();
  }

  /** Gives the unit of the numbers, if the file states one. */
  public Optional<Measure> measure() {
    return HeaderWords.anyUnit(label());
  }

  @Override
  public final Optional<String> unit() {
    return measure().map(Measure::spelling);
  }

  /** Gives the first few cells that are not missing. */
  public final List<String> firstCells() {
    return IntStream.range(0, rows)
        .filter(row -> !isMissing(row))
        .limit(CELLS_TO_JUDGE)
        .mapToObj(this::text)
        .toList();
  }

  /** Tells whether at least half of the first cells pass a test. */
  public final boolean mostly(Predicate<String> test) {
    List<String> cells = firstCells();
    return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
  }

  @Override
  public final boolean holdsDates() {
    return !isNumeric()
        && mostly(text -> !text.matches("[\\d.]{0,7}|\\d+") && StampParser.parse(text) != null);
  }

  @Override
  public final Column in(Conversion conversion) {
    Converter converter = new Converter(conversion, measure(), false, this::refusal);
    converter.refuseDoubleConversion(1);
    converter.refuseImplausible(this::numbers);
    context
        .readings()
        .add(
            new Reading(context.name(), name())
                .in(converter.toString(), Arrays.stream(numbers()).map(converter::apply)));
    return converter.apply(0) == 0 && converter.apply(1) == 1
        ? this
        : GatheredColumn.converted(this, converter::apply, Measure.of(conversion.unit()));
  }

  /** Makes an error about the whole column, from what follows its name. */
  public final InputException refusal(String problem) {
    return context.error("the column " + Prose.shorten(name()) + " " + problem);
  }
}
