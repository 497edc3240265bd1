package org.aggopt.io.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.aggopt.io.internal.layout.Records;

/**
 * Records that can be read more than once: first to find their form and size, then to keep them.
 */
public interface RecordSource {
  /** Opens at a slice's position and line; other than at the first only if seekable. */
  Records open(long position, long line) throws IOException;

  default Records open() throws IOException {
    return open(0, 1);
  }

  /**
   * Passes on rows of numbers, from a cursor's record on, if the format has a quicker way to them.
   *
   * @return a new cursor, before the first record that was not passed on
   */
  default Optional<Records> afterNumbers(Records first, Consumer<Records> each) throws IOException {
    return Optional.empty();
  }

  /** Gives no fewer than the records that are not empty; it may stop once past {@code most}. */
  long count(long most) throws IOException;

  /** Tells whether opening in the middle is cheap. */
  default boolean isSeekable() {
    return false;
  }

  /** Gives slices of a seekable source their positions, if those are not counts of records. */
  default List<Slice> locate(List<Slice> slices) throws IOException {
    return slices;
  }

  /** Opens a cursor after so many records. */
  interface Opener {
    Records open(long position) throws IOException;
  }

  /** Gives a source whose records have been counted. */
  static RecordSource of(long count, boolean seekable, Opener opener) {
    return new RecordSource() {
      @Override
      public Records open(long position, long line) throws IOException {
        return opener.open(position);
      }

      @Override
      public long count(long most) {
        return count;
      }

      @Override
      public boolean isSeekable() {
        return seekable;
      }
    };
  }
}
