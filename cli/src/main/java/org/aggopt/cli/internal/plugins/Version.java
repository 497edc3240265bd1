package org.aggopt.cli.internal.plugins;

import java.util.Arrays;
import java.util.Objects;
import org.aggopt.api.plugin.Domain;

/** The version of aggopt, which is that of its API. */
public final class Version {
  private Version() {}

  /** {@return such as 0.1.0, or "unreleased" outside a jar} */
  public static String current() {
    return Objects.requireNonNullElse(
        Domain.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /** Compares the leading numbers of two versions; what has none is newer than nothing. */
  static boolean isNewer(String version, String than) {
    int[] mine = numbers(version);
    int[] theirs = numbers(than);
    int length = Math.max(mine.length, theirs.length);
    return theirs.length > 0
        && Arrays.compare(Arrays.copyOf(mine, length), Arrays.copyOf(theirs, length)) > 0;
  }

  private static int[] numbers(String version) {
    return Arrays.stream(version.strip().split("[.-]"))
        .takeWhile(part -> part.matches("\\d{1,9}"))
        .mapToInt(Integer::parseInt)
        .toArray();
  }
}
