package org.aggopt.io.internal.layout;

/** Whether a line is a comment. */
public enum Remark {
  NO,
  /** It starts like {@code #12} or {@code %fat}, as a name also might. */
  MAYBE,
  /** It starts with {@code #}, {@code %} or {@code //} and a blank, or with the mark twice. */
  YES;

  public static Remark of(Records records) {
    if (!records.startsWith(0, '#') && !records.startsWith(0, '%') && !records.startsWith(0, '/')) {
      return NO;
    }
    String line = records.whole() + " ";
    if (line.startsWith("/")) {
      return line.startsWith("//") ? YES : NO;
    } else if (Kind.of(records, 0) == Kind.MISSING) {
      return NO;
    }
    return line.charAt(1) == ' ' || line.charAt(1) == line.charAt(0) ? YES : MAYBE;
  }
}
