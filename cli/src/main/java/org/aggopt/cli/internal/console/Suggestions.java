package org.aggopt.cli.internal.console;

import static org.aggopt.api.text.Spelling.distance;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds what a mistyped name was meant to be. */
public final class Suggestions {
  private Suggestions() {}

  /** {@return a question that offers the nearest name, after a blank; empty if none is near} */
  public static String didYouMean(String typed, Collection<String> names) {
    String wanted = bare(typed);
    return names.stream()
        .filter(name -> isNear(wanted, bare(name)))
        .min(Comparator.comparingInt(name -> distance(wanted, bare(name))))
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }

  private static boolean isNear(String typed, String name) {
    return distance(typed, name) <= Math.max(1, typed.length() / 3)
        || (typed.length() >= 3 && name.contains(typed));
  }
}
