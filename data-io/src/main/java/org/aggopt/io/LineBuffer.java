package org.aggopt.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A window on a text, which always ends in a whole line so that scans need no other end test. */
final class LineBuffer implements Closeable {
  private final InputStream in;
  private final Reading reading;
  private int filled;
  private boolean ended;

  byte[] bytes = new byte[Source.BLOCK];

  /** The index after the last line end in the window. */
  int limit;

  /** How many bytes came before the window. */
  long passed;

  LineBuffer(Source text, Reading reading) throws IOException {
    this.in = text.open();
    this.reading = reading;
  }

  /**
   * Moves the bytes from {@code keep} on to the front, and reads at least one more line.
   *
   * @param line the line at {@code keep}, for messages
   * @return false if the text has no more
   */
  boolean advance(int keep, long line) throws IOException {
    System.arraycopy(bytes, keep, bytes, 0, filled - keep);
    filled -= keep;
    limit -= keep;
    passed += keep;
    for (int known = limit; !ended; ) {
      if (filled > bytes.length / 2) {
        grow(line);
      }
      int start = filled;
      int wanted = bytes.length - 1 - start;
      filled += in.readNBytes(bytes, start, wanted);
      ended = filled - start < wanted;
      if (ended && filled > limit) {
        bytes[filled++] = '\n';
      }
      for (int at = filled; at > start && limit == known; at--) {
        limit = bytes[at - 1] == '\n' || bytes[at - 1] == '\r' ? at : known;
      }
      if (limit > known) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Counts the lines that are not empty, and stops early once there are more than {@code most}. */
  static long countLines(Source text, long most) throws IOException {
    try (InputStream in = text.open()) {
      byte[] block = new byte[1 + Source.BLOCK];
      block[0] = '\n';
      long lines = 0;
      for (int read; lines <= most && (read = in.read(block, 1, Source.BLOCK)) >= 0; ) {
        lines += countLineEnds(block, read);
        block[0] = block[read];
      }
      return lines + (block[0] == '\n' || block[0] == '\r' ? 0 : 1);
    }
  }

  private static int countLineEnds(byte[] block, int last) {
    int count = 0;
    for (int at = 1; at <= last; at++) {
      if ((block[at] == '\n' || block[at] == '\r')
          && block[at - 1] != '\n'
          && block[at - 1] != '\r') {
        count++;
      }
    }
    return count;
  }

  private void grow(long line) {
    if (bytes.length < Limits.LINE_BYTES) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    } else if (filled >= bytes.length - 1) {
      throw reading.error(
          line,
          "the line is longer than the limit of "
              + (Limits.LINE_BYTES >> 20)
              + " MB; look for an unclosed quote, or save the numbers as .npy");
    }
  }
}
