package org.aggopt.io.internal.table;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A run of a file's records.
 *
 * @param position where its first record starts: in bytes for text, else in records
 * @param encoding that of the whole text, so that no slice need search for it; else empty
 * @param line the first record's line
 * @param records how many it has
 * @param last whether it ends the file, so that it may end in a footer
 * @param findings what the whole file showed; none if the slice is the whole file
 */
public record Slice(
    long position,
    String encoding,
    long line,
    long records,
    boolean last,
    @Nullable Findings findings)
    implements Serializable {
  Slice(long line, long records, boolean last, @Nullable Findings findings) {
    this(line - 1, "", line, records, last, findings);
  }

  /** Places it in a text. */
  public Slice at(long offset, String charset) {
    return new Slice(offset, charset, line, records, last, findings);
  }
}
