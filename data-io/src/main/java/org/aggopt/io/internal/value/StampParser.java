package org.aggopt.io.internal.value;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.io.internal.value.Stamp.Form;
import org.jspecify.annotations.Nullable;

/**
 * Parses every spelling of a date and time, in cells and in options. The formatters of java.time
 * will not do, since the order of a date is known only once its whole column has been seen.
 */
public final class StampParser {
  public static final long NANOS = 1_000_000_000L;
  static final int LONGEST = 80;

  private static final Pattern BARE_HOUR = compile("\\d\\d?(h(\\d\\d)| ?[ap]\\.?m\\.?)");
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?";
  private static final String CLOCK =
      "(?<hour>\\d\\d?)(?:[:.h]?(?<minute>\\d\\d)(?:[:.]?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9})\\d*)?)?)?"
          + " *(?:(?<half>[ap])\\.?m\\.?)?";
  private static final String ZONE =
      " *(?<name>[a-z]{1,4})?? *(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?(?: *\\[(?<region>[\\w/+-]+)]| +\\([\\w ]+\\))?";
  private static final Pattern TIME = compile(CLOCK + ZONE);
  private static final Pattern NUMERIC =
      compile(WEEKDAY + "(\\d{4}|\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d?)(?!\\d)\\.?");
  private static final Pattern DAY_MONTH =
      compile(
          WEEKDAY
              + "(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?([a-z]{3,9})\\.?[-/, ]*(\\d{4}|\\d\\d)(?!\\d)");
  private static final Pattern MONTH_DAY =
      compile(
          WEEKDAY
              + "([a-z]{3,9})\\.?[-/ ]+(\\d\\d?)(?:st|nd|rd|th)?[-/, ]+(?:(\\d\\d:.*) )?(\\d{4})(?!\\d)");
  private static final Pattern COMPACT = compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern UNIX = compile("(1[0-8]\\d{8})(?:\\.?(\\d{1,3}))?");
  private static final Pattern JOINT = compile("^(?:,? +at +|[t_:]|,? *)");
  private static final Map<String, Integer> ZONE_HOURS =
      zoneHours(
          "z 0 ut 0 utc 0 gmt 0 wet 0 west 1 cet 1 cest 2 eet 2 eest 3 est -5 edt -4 cst -6 cdt -5 mst -7 mdt -6 pst -8 pdt -7 mez 1 mesz 2 bst 1 aest 10 aedt 11 jst 9");

  private StampParser() {}

  /** Gives null for text that is no time. The date's numbers are checked later. */
  public static @Nullable Stamp parse(String text) {
    try {
      return text.length() > LONGEST
          ? null
          : match(text.replace('\u00a0', ' ').replace('\u202f', ' '));
    } catch (DateTimeException unknownZone) {
      return null;
    }
  }

  public static boolean isClock(String text) {
    return clock(text) != null;
  }

  /** Reads a time of day, such as 18:30 or 6 pm, on an arbitrary date. */
  public static @Nullable Stamp clock(String text) {
    boolean marked = text.contains(":") || BARE_HOUR.matcher(text).matches();
    return marked ? parse("2000-01-01 " + text) : null;
  }

  private static @Nullable Stamp match(String text) {
    Matcher date = NUMERIC.matcher(text);
    if (date.lookingAt()) {
      boolean yearFirst = date.group(1).length() == 4;
      boolean open =
          date.group(4).length() < 4 && date.group(1).length() == 2 && date.group(2).equals("-");
      if (yearFirst ? date.group(4).length() == 4 : date.group(4).length() == 1) {
        return null;
      }
      return withTime(
          number(date, 1),
          number(date, 3),
          number(date, 4),
          yearFirst
              ? Form.KNOWN
              : open
                  ? Form.OPEN
                  : date.group(2).equals(".")
                      ? Form.DOTTED
                      : date.group(4).length() == 4 ? Form.YEAR_LAST : Form.SHORT_YEAR_LAST,
          text.substring(date.end()));
    } else if (date.usePattern(DAY_MONTH).lookingAt()) {
      return withTime(
          date.group(3).length() == 2 ? Stamp.fullYear(number(date, 3)) : number(date, 3),
          month(date.group(2)),
          number(date, 1),
          Form.KNOWN,
          text.substring(date.end()));
    } else if (date.usePattern(MONTH_DAY).lookingAt()) {
      return withTime(
          number(date, 4),
          month(date.group(1)),
          number(date, 2),
          Form.KNOWN,
          Objects.requireNonNullElse(date.group(3), "") + text.substring(date.end()));
    } else if (date.usePattern(COMPACT).lookingAt()) {
      return withTime(
          number(date, 1),
          number(date, 2),
          number(date, 3),
          Form.KNOWN,
          text.substring(date.end()));
    } else if (date.usePattern(UNIX).matches()) {
      LocalDateTime time =
          LocalDateTime.ofEpochSecond(
              number(date, 1), (int) fraction(date.group(2)), ZoneOffset.UTC);
      return Stamp.of(time, ZoneOffset.UTC);
    }
    return null;
  }

  private static @Nullable Stamp withTime(
      int first, int second, int third, Form form, String rest) {
    if (second < 0) {
      return null;
    } else if (rest.isEmpty()) {
      return new Stamp(first, second, third, form, -1, null, null);
    }
    Matcher time = TIME.matcher(JOINT.matcher(rest).replaceFirst(""));
    if (!time.matches()) {
      return null;
    }
    int hour = number(time.group("hour"));
    String half = time.group("half");
    // A number such as 8.50 may be a time or decimal hours; 08.50.00 and 8.50 pm are times.
    boolean decimal = half == null && time.group("second") == null && time.group().contains(".");
    if (decimal || (half != null && hour > 12)) {
      return null;
    } else if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    int minute = number(time.group("minute"));
    int seconds = number(time.group("second"));
    long nanos = ((hour * 60L + minute) * 60 + seconds) * NANOS + fraction(time.group("fraction"));
    ZoneId region = time.group("region") == null ? null : ZoneId.of(time.group("region"));
    return minute > 59 || seconds > 59 || nanos > 86_400 * NANOS
        ? null
        : new Stamp(first, second, third, form, nanos, zone(time), region);
  }

  private static @Nullable ZoneId zone(Matcher time) {
    String name = time.group("name");
    String offset = time.group("offset");
    Integer hours =
        name == null ? Integer.valueOf(0) : ZONE_HOURS.get(name.toLowerCase(Locale.ROOT));
    if (hours == null || (hours != 0 && offset != null)) {
      throw new DateTimeException("unknown zone " + name);
    } else if (offset != null) {
      return ZoneOffset.of(
          offset.length() == 5 && offset.charAt(2) == ':'
              ? offset.charAt(0) + "0" + offset.substring(1)
              : offset);
    } else if (time.group("region") != null) {
      return ZoneId.of(time.group("region"));
    } else if (name == null && time.group().endsWith(")")) {
      throw new DateTimeException("a zone is named but not known");
    }
    return name == null ? null : ZoneOffset.ofHours(hours);
  }

  private static int month(String name) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return -1;
  }

  private static long fraction(@Nullable String digits) {
    return digits == null ? 0 : Long.parseLong((digits + "000000000").substring(0, 9));
  }

  private static int number(Matcher match, int group) {
    return number(match.group(group));
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static Pattern compile(String expression) {
    return Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
  }

  private static Map<String, Integer> zoneHours(String pairs) {
    String[] words = pairs.split(" ", -1);
    Map<String, Integer> hours = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      hours.put(words[i], Integer.valueOf(words[i + 1]));
    }
    return hours;
  }
}
