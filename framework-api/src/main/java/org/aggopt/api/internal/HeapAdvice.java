package org.aggopt.api.internal;

import org.aggopt.api.text.Prose;

/** The size of the heap, and the words in which the host advises a larger one. */
public final class HeapAdvice {
  private static final double MEGABYTE = 1 << 20;

  /** The heap suggested is this many times what is known to be needed. */
  private static final double MARGIN = 2;

  private HeapAdvice() {}

  /** The most bytes that the heap may take. */
  public static long bytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /** The same in megabytes, with the unit. */
  public static String size() {
    return megabytes((double) bytes());
  }

  /** The advice that gives room for so many bytes, and more than there is now. */
  public static String raise(double bytes) {
    double gigabytes = MARGIN * Math.max(bytes, (double) bytes()) / MEGABYTE / 1024;
    return "raise the heap, as with JAVA_OPTS=-Xmx" + (long) Math.ceil(gigabytes) + "g";
  }

  /** A size in whole megabytes, with its unit. */
  public static String megabytes(double bytes) {
    return Prose.count((long) Math.ceil(bytes / MEGABYTE)) + " MB";
  }
}
