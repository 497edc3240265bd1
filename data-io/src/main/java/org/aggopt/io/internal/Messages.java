package org.aggopt.io.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.aggopt.api.input.Column;

/** Puts users' text into messages: short, and on one line. */
public final class Messages {
  private static final int LONGEST = 80;
  private static final int MOST_NAMES = 40;

  private Messages() {}

  /** {@return the text cut to a readable length, without control characters} */
  public static String shorten(String text) {
    String start = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return start.replaceAll("\\p{Cc}", " ");
  }

  /** {@return the text shortened, in quotes} */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  /** {@return a number and a noun that agrees with it} */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** {@return the names of the first columns} */
  public static String names(List<Column> columns) {
    String first =
        columns.stream()
            .limit(MOST_NAMES)
            .map(column -> shorten(column.name()))
            .collect(Collectors.joining(", "));
    return columns.size() > MOST_NAMES
        ? first + " and " + (columns.size() - MOST_NAMES) + " more"
        : first;
  }
}
