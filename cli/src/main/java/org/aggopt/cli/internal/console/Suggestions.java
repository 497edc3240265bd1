package org.aggopt.cli.internal.console;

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

  /** The number of insertions, deletions, changes and swaps of neighbours between two words. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
