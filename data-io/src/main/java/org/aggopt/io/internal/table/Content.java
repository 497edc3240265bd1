package org.aggopt.io.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.aggopt.api.input.NamedMatrix;

/** What a file holds, ready to be seen as its {@link ReadContext} asked. */
public interface Content {
  FileTable table() throws IOException;

  NamedMatrix matrix() throws IOException;

  /** {@return the names of the matrix's rows or a vector's entries} Ask before {@link #matrix}. */
  default List<String> rowNames() throws IOException {
    return List.of();
  }

  /** Gives the table a batch of rows at a time. */
  default void batches(Consumer<FileTable> each) throws IOException {
    each.accept(table());
  }

  /** Divides the rows into runs of about so many, where each can be read on its own. */
  default List<Slice> split(int rows) throws IOException {
    return List.of(new Slice(1, table().rows(), true, null));
  }

  /** Reads a run of rows that {@link #split} gave. */
  default FileTable table(Slice slice) throws IOException {
    return table();
  }
}
