package org.aggopt.io.internal.format.numpy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.Purpose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.source.Archive;
import org.aggopt.io.internal.source.SizeLimits;
import org.aggopt.io.internal.table.BareMatrix;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.Entries;

/** Reads the archives of numpy.savez, and the sparse matrices of scipy.sparse.save_npz. */
public final class NpzReader {
  private final Archive archive;
  private final ReadContext context;
  private final List<String> names;

  private NpzReader(Archive archive, ReadContext context) {
    this.archive = archive;
    this.context = context;
    names =
        archive.names().stream()
            .map(name -> name.substring(0, name.length() - ".npy".length()))
            .toList();
  }

  public static Content read(Archive archive, ReadContext context) throws IOException {
    NpzReader reader = new NpzReader(archive, context);
    return reader.names.containsAll(List.of("format", "shape", "data"))
        ? reader.sparse()
        : reader.dense();
  }

  /**
   * Of several arrays, a matrix is the only one with columns, and a vector the only one without.
   */
  private Content dense() throws IOException {
    OptionalInt named = names.size() == 1 ? OptionalInt.of(0) : context.named(names);
    if (named.isPresent()) {
      return NpyReader.read(array(names.get(named.getAsInt())));
    } else if (context.options().sheet().isPresent()) {
      throw context.choice(
          "there is no array " + Prose.quote(context.options().sheet().get()), names);
    }
    Map<String, NpyArray> fitting = new LinkedHashMap<>();
    for (String name : names) {
      NpyArray array = array(name);
      boolean wide = array.dimensions() == 2 && array.columns() > 1;
      if (array.dimensions() > 0
          && (context.purpose().isTable()
              || (array.isPlain() && wide != (context.purpose() == Purpose.VECTOR)))) {
        fitting.put(name, array);
      }
    }
    if (fitting.size() == 1) {
      return NpyReader.read(fitting.values().iterator().next());
    } else if (context.purpose().isTable()
        && fitting.values().stream().map(NpyArray::rows).distinct().count() == 1) {
      return NpyReader.table(fitting, context);
    }
    throw context.choice("it holds several arrays", names);
  }

  private Content sparse() throws IOException {
    NpyArray label = array("format");
    String format =
        label.types().get(0).isNumber() || label.rows() != 1
            ? ""
            : label.types().get(0).charset().decode(label.bytes()).toString().replace("\0", "");
    if (!Set.of("csr", "csc", "coo").contains(format)) {
      throw context.error(
          "its sparse format is "
              + Prose.quote(format)
              + "; convert the matrix with tocsr() and save it again");
    }
    boolean listed = format.equals("coo");
    double[] shape = numbers("shape");
    double[] values = numbers("data");
    double[] inner = numbers(listed ? "col" : "indices");
    double[] outer = numbers(listed ? "row" : "indptr");
    int major = format.equals("csc") ? 1 : 0;
    require(
        shape.length == 2
            && shape[0] >= 1
            && shape[1] >= 1
            && inner.length == values.length
            && outer.length == (listed ? values.length : shape[major] + 1));
    int rows = SizeLimits.requireCount(context.name(), "rows", shape[0]);
    int columns = SizeLimits.requireCount(context.name(), "columns", shape[1]);
    require(listed || (outer[0] == 0 && outer[outer.length - 1] == values.length));
    Entries entries = new Entries(context);
    for (int k = 0, run = 0; k < values.length; k++) {
      while (!listed && outer[run + 1] <= k) {
        run++;
      }
      double line = listed ? outer[k] : run;
      require(line >= 0 && line < shape[major] && inner[k] >= 0 && inner[k] < shape[1 - major]);
      if (!Double.isFinite(values[k])) {
        throw context.error("an entry is " + values[k] + "; give a finite number");
      }
      entries.add(
          (int) (major == 0 ? line : inner[k]), (int) (major == 0 ? inner[k] : line), values[k]);
    }
    return new BareMatrix(
        context, entries.toMatrix(rows, columns, context.purpose() == Purpose.TRANSPOSED));
  }

  private double[] numbers(String name) throws IOException {
    require(names.contains(name));
    NpyArray array = array(name);
    require(array.isPlain());
    ByteBuffer data = array.bytes();
    NpyType type = array.types().get(0);
    return IntStream.range(0, data.capacity() / type.bytes())
        .mapToDouble(k -> type.number(data, k * type.bytes()))
        .toArray();
  }

  private void require(boolean sound) {
    if (!sound) {
      throw context.error(
          "its arrays make no sparse matrix of two dimensions; save it again with scipy.sparse.save_npz");
    }
  }

  private NpyArray array(String name) throws IOException {
    return NpyArray.of(archive.entry(name + ".npy"), context.within(name));
  }
}
