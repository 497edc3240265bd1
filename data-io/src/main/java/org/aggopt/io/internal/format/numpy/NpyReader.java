package org.aggopt.io.internal.format.numpy;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.io.internal.context.Purpose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.layout.Layout;
import org.aggopt.io.internal.layout.TypedRecords;
import org.aggopt.io.internal.source.SizeLimits;
import org.aggopt.io.internal.source.Source;
import org.aggopt.io.internal.table.BareMatrix;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.Grid;
import org.aggopt.io.internal.table.RecordSource;
import org.aggopt.io.internal.table.RecordTable;

/** Reads NumPy arrays: one of numbers as a matrix, and any others as the columns of a table. */
public final class NpyReader {
  private NpyReader() {}

  /** Where a column's cells lie. */
  private record Place(Heading heading, NpyType type, ByteBuffer data, int first, int stride) {}

  public static Content read(Source source, ReadContext context) throws IOException {
    return read(NpyArray.of(source, context));
  }

  static Content read(NpyArray array) throws IOException {
    if (array.rows() == 0 || array.columns() == 0) {
      throw array.context().empty("the array is empty");
    }
    return array.isPlain()
        ? new BareMatrix(array.context(), matrix(array))
        : table(Map.of("", array), array.context());
  }

  /**
   * Puts arrays with equally many rows side by side. A matrix X gives the columns X1, X2 and so on.
   */
  static Content table(Map<String, NpyArray> arrays, ReadContext context) throws IOException {
    List<Place> places = new ArrayList<>();
    for (Map.Entry<String, NpyArray> named : arrays.entrySet()) {
      NpyArray array = named.getValue();
      SizeLimits.requireHeap(
          context.name(),
          "a table of " + array.columns() + " columns",
          (double) BareMatrix.COLUMN_BYTES * (double) array.columns());
      ByteBuffer data = array.bytes();
      int element = array.elementBytes();
      for (int j = 0; j < array.columns(); j++) {
        int first = j * element * (array.fortran() ? (int) array.rows() : 1);
        for (int k = 0; k < array.types().size(); first += array.types().get(k++).bytes()) {
          String name =
              array.names().get(k).isEmpty()
                  ? named.getKey() + (array.columns() > 1 ? j + 1 : "")
                  : array.names().get(k);
          if (array.types().get(k).kind() != 'V') {
            places.add(
                new Place(
                    new Heading(name, array.types().get(k).kind() == 'm' ? name + " (h)" : name),
                    array.types().get(k),
                    data,
                    first,
                    element * (array.fortran() ? 1 : (int) array.columns())));
          }
        }
      }
    }
    NpyArray any = arrays.values().iterator().next();
    if (places.isEmpty()) {
      throw context.empty("the array is empty");
    }
    RecordSource source =
        RecordSource.of(
            any.rows(),
            false,
            position ->
                new TypedRecords(0) {
                  @Override
                  protected boolean fill() {
                    for (int j = 0; j < places.size() && position() < any.rows(); j++) {
                      Place place = places.get(j);
                      place.type.copy(
                          place.data, place.first + (int) position() * place.stride, this, j);
                    }
                    return position() < any.rows();
                  }
                });
    boolean named = !arrays.containsKey("") || !any.names().contains("") || any.names().size() > 1;
    return new RecordTable(
        source,
        Layout.declared(
            named ? places.stream().map(Place::heading).toList() : List.of(),
            places.size(),
            Layout.Trust.TYPES),
        context);
  }

  /** Streams the numbers to their final arrays. */
  private static Matrix matrix(NpyArray array) throws IOException {
    ReadContext context = array.context();
    NpyType type = array.types().get(0);
    boolean fortran = array.fortran();
    SizeLimits.requireHeap(
        context.name(),
        "a matrix of " + array.rows() + " x " + array.columns(),
        8.0 * array.rows() * array.columns());
    int runs =
        SizeLimits.requireCount(
            context.name(), "rows or columns", (double) (fortran ? array.columns() : array.rows()));
    double[] run =
        new double
            [SizeLimits.requireCount(
                context.name(),
                "rows or columns",
                (double) (fortran ? array.rows() : array.columns()))];
    Grid grid =
        new Grid(
            context.name(), runs, run.length, fortran != (context.purpose() == Purpose.TRANSPOSED));
    ByteBuffer block = ByteBuffer.allocate(Source.BLOCK).order(type.order());
    long unread = (long) runs * run.length * type.bytes();
    try (DataInputStream in = new DataInputStream(array.data().open())) {
      for (int i = 0, at = Source.BLOCK; i < runs; i++) {
        for (int k = 0; k < run.length; k++, at += type.bytes()) {
          if (at == Source.BLOCK) {
            in.readFully(block.array(), 0, (int) Math.min(unread, Source.BLOCK));
            unread -= Source.BLOCK;
            at = 0;
          }
          run[k] = type.number(block, at);
          if (!Double.isFinite(run[k]) && !(Double.isNaN(run[k]) && context.purpose().isTable())) {
            throw context.error(
                "the element [%s, %s] is %s; give a finite number"
                    .formatted(fortran ? k : i, fortran ? i : k, run[k]));
          }
        }
        grid.add(run);
      }
      array.requireEnd(in);
    }
    grid.truncate(runs);
    return Matrix.ofColumns(grid.take(IntStream.range(0, run.length).toArray()));
  }
}
