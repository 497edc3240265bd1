package org.aggopt.io.internal.source;

import org.aggopt.api.input.Heap;
import org.aggopt.api.input.InputException;
import org.aggopt.api.internal.HeapAdvice;

/** The sizes past which a file is refused. */
public final class SizeLimits {
  /** The characters of one line. */
  public static final int LINE = 1 << 28;

  /** The rows, columns, lines or sparse entries of a file: the longest Java array. */
  public static final int COUNT = Integer.MAX_VALUE - 8;

  /** The depth of JSON, and of Parquet's columns. */
  public static final int NESTING = 100;

  /** No spelling of numbers takes this many times the bytes of the numbers. */
  private static final int CONTENT_PER_HEAP = 8;

  /** Packed data may expand this many times, or to {@link #ANY_EXPANSION} bytes if that is more. */
  private static final int EXPANSION = 100;

  private static final long ANY_EXPANSION = 100L << 20;

  private SizeLimits() {}

  /** Refuses, before anything is unpacked, what expands far more than real data does. */
  public static void requireExpansion(String source, double packed, double unpacked) {
    if (unpacked > Math.max((double) ANY_EXPANSION, EXPANSION * packed)) {
      throw new InputException(
          "%s expands to %s, past the limit of %s or %s times its packed size; if it is sound, unpack it, or save its data without compression"
              .formatted(
                  source,
                  HeapAdvice.megabytes(unpacked),
                  HeapAdvice.megabytes((double) ANY_EXPANSION),
                  EXPANSION));
    }
  }

  /** The bytes that a pipe or a compressed file may yield. */
  static long contentBytes() {
    return CONTENT_PER_HEAP * Math.min(HeapAdvice.bytes(), Long.MAX_VALUE / CONTENT_PER_HEAP);
  }

  /** Refuses, before anything is allocated, what the heap cannot hold. */
  public static void requireHeap(String source, String what, double bytes) {
    Heap.require(bytes, source + ": " + what, "use a smaller file");
  }

  public static int requireCount(String source, String what, double count) {
    if (count > COUNT) {
      throw new InputException(
          source + " has more " + what + " than the limit of " + COUNT + "; split the problem");
    }
    return (int) count;
  }

  public static InputException tooLarge(String source, String reason, double bytes) {
    return new InputException(
        "%s is too large for the heap of %s: %s; %s"
            .formatted(source, HeapAdvice.size(), reason, HeapAdvice.raise(bytes)));
  }
}
