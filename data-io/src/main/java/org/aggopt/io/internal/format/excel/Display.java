package org.aggopt.io.internal.format.excel;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a cell's format shows its number as. */
enum Display {
  NUMBER,
  DATE,
  CLOCK,
  /** Hours that may pass 24. */
  ELAPSED;

  private static final int SECONDS_PER_DAY = 86_400;
  private static final double LAST_DAY = 2_958_465;

  /** The day number of 29 February 1900, which Excel counts though there was none. */
  private static final int FALSE_LEAP_DAY = 60;

  /** Text, padding, colours and locales; and the zeros of times, as in ss.00 and hh:00. */
  private static final Pattern LITERALS =
      Pattern.compile(
          "\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|am/pm|(?<=s]?)[.,]0+|(?<=[hms]]?)[-+:\\d]*:[03]0");

  /** A run of letters with one that no date has, such as Standard or kWh. */
  private static final Pattern WORD = Pattern.compile("(?<![a-z])[ymdhstz]*+[a-z]++");

  private static final Pattern FRACTIONAL_TIME =
      Pattern.compile(
          "(?:(\\d{4}-\\d\\d-\\d\\d)T|T?)(\\d\\d):(\\d\\d):(\\d\\d\\.\\d+)(Z|[-+][\\d:]+|)");

  /** Judges one of the formats that ECMA-376 numbers in 18.8.30, East Asian and Thai included. */
  static Display builtIn(int id) {
    if (id == 46 || id == 79) {
      return ELAPSED;
    } else if ((id >= 18 && id <= 21)
        || id == 32
        || id == 33
        || id == 45
        || id == 47
        || id == 75
        || id == 76) {
      return CLOCK;
    }
    return (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81)
        ? DATE
        : NUMBER;
  }

  /** Judges a format by its first section, but for those that show only fixed text. */
  static Display of(String format) {
    String section =
        Arrays.stream(
                LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll(" ").split(";", -1))
            .filter(part -> part.chars().anyMatch(c -> c == '#' || Character.isLetterOrDigit(c)))
            .findFirst()
            .orElse("");
    String codes = WORD.matcher(section).replaceAll("");
    if (codes.contains("0") || codes.contains("#") || section.contains("general")) {
      return NUMBER;
    } else if (codes.contains("[")) {
      return ELAPSED;
    } else if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
      return DATE;
    }
    return codes.contains("h") || codes.contains("s") ? CLOCK : codes.contains("m") ? DATE : NUMBER;
  }

  /** Respells a cell in ISO 8601, to the nearest second, since it may stem from a day number. */
  static String showIso(String text) {
    Matcher time = FRACTIONAL_TIME.matcher(text);
    if (!time.matches()) {
      return text.replaceFirst("^T", "").replace('T', ' ');
    }
    long seconds =
        3600 * Long.parseLong(time.group(2))
            + 60 * Long.parseLong(time.group(3))
            + Math.round(Double.parseDouble(time.group(4)));
    return (time.group(1) == null
            ? clock(seconds)
            : LocalDate.parse(time.group(1)).plusDays(seconds / SECONDS_PER_DAY)
                + " "
                + clock(seconds % SECONDS_PER_DAY))
        + time.group(5);
  }

  /** Gives the number itself, or the time that it stands for as text, to the nearest second. */
  Object show(double value, boolean from1904) {
    if (this == NUMBER || !(value >= 0 && value <= LAST_DAY)) {
      return value;
    }
    long seconds = Math.round(value * SECONDS_PER_DAY);
    long days = seconds / SECONDS_PER_DAY;
    if (days == 0
        || (this == ELAPSED && days < FALSE_LEAP_DAY)
        || (this == CLOCK && seconds == SECONDS_PER_DAY)) {
      return clock(seconds);
    }
    LocalDate epoch =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30);
    return epoch.plusDays(days)
        + (seconds % SECONDS_PER_DAY == 0 ? "" : " " + clock(seconds % SECONDS_PER_DAY));
  }

  private static String clock(long seconds) {
    return twoDigits(seconds / 3600)
        + ":"
        + twoDigits(seconds / 60 % 60)
        + ":"
        + twoDigits(seconds % 60);
  }

  private static String twoDigits(long number) {
    return (number < 10 ? "0" : "") + number;
  }
}
