package org.aggopt.api.input;

import org.aggopt.api.internal.HeapAdvice;

/** Refuses work that the heap cannot hold, before any of it is done. */
public final class Heap {
  private Heap() {}

  /**
   * Checks that so many bytes can fit.
   *
   * @param bytes a size in bytes
   * @param what the subject of the message, such as a file
   * @param fix what the user can do instead of raising the heap
   * @throws InputException that names the subject and both ways out, if they cannot
   */
  public static void require(double bytes, String what, String fix) {
    if (bytes > HeapAdvice.bytes()) {
      throw new InputException(
          "%s needs at least %s of memory, but the heap has %s; %s, or %s"
              .formatted(
                  what,
                  HeapAdvice.megabytes(bytes),
                  HeapAdvice.size(),
                  fix,
                  HeapAdvice.raise(bytes)));
    }
  }
}
