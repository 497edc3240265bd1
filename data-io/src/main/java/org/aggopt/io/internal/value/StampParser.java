package org.aggopt.io.internal.value;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aggopt.io.internal.value.Stamp.Form;
import org.jspecify.annotations.Nullable;

/**
 * Parses every spelling of a date and time, in cells and in options. The formatters of java.time
 * will not do, since the order of a date is known only once its whole column has been seen. Digits
 * are scanned, which is several times faster than a pattern, and words are matched.
 */
public final class StampParser {
  public static final long NANOS = 1_000_000_000L;
  static final int LONGEST = 80;

  private static final Pattern BARE_HOUR = compile("\\d\\d?(h(\\d\\d)| ?[ap]\\.?m\\.?)");
  private static final Pattern WEEKDAY = compile("(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
  private static final Pattern DAY_MONTH =
      compile("(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?([a-z]{3,9})\\.?[-/, ]*(\\d{4}|\\d\\d)(?!\\d)");
  private static final Pattern MONTH_DAY =
      compile(
          "([a-z]{3,9})\\.?[-/ ]+(\\d\\d?)(?:st|nd|rd|th)?[-/, ]+(?:(\\d\\d:.*) )?(\\d{4})(?!\\d)");
  private static final Pattern COMPACT = compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern UNIX = compile("(1[0-8]\\d{8})(?:\\.?(\\d{1,3}))?");
  private static final Pattern AFTER_CLOCK =
      compile(
          " *(?:(?<half>[ap])\\.?m\\.?)? *(?<name>[a-z]{1,4})?? *(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?"
              + "(?: *\\[(?<region>[\\w/+-]+)]|(?<remark> +\\([\\w ]+\\)))?");
  private static final Map<String, ZoneOffset> ZONES =
      Stream.of(
              ("z 0,ut 0,utc 0,gmt 0,wet 0,west 1,bst 1,cet 1,cest 2,mez 1,mesz 2,eet 2,eest 3,jst 9,"
                      + "aest 10,aedt 11,est -5,edt -4,cst -6,cdt -5,mst -7,mdt -6,pst -8,pdt -7")
                  .split(",", -1))
          .map(pair -> pair.split(" ", -1))
          .collect(
              Collectors.toMap(
                  pair -> pair[0], pair -> ZoneOffset.ofHours(Integer.parseInt(pair[1]))));

  private final String text;
  private int at;

  private StampParser(String text) {
    this.text = text;
  }

  /** Gives null for text that is no time. The date's numbers are checked later. */
  public static @Nullable Stamp parse(String text) {
    try {
      return text.length() > LONGEST
          ? null
          : new StampParser(text.replace('\u00a0', ' ').replace('\u202f', ' ')).stamp();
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

  private @Nullable Stamp stamp() {
    if (digitsAhead() == 0) {
      Matcher weekday = WEEKDAY.matcher(text);
      at = weekday.lookingAt() ? weekday.end() : 0;
    }
    int width = digitsAhead();
    char separator = peek(width);
    boolean numbers =
        (width == 1 || width == 2 || width == 4)
            && "-/.".indexOf(separator) >= 0
            && isDigit(peek(width + (peek(width + 1) == ' ' ? 2 : 1)));
    return numbers ? inNumbers(width, separator) : otherwise();
  }

  /** Reads three numbers with one separator between them, of which the first is so wide. */
  private @Nullable Stamp inNumbers(int width, char separator) {
    int first = number(width);
    at++;
    accept(" ");
    int middle = digitsAhead();
    int second = number(middle);
    if (middle > 2 || peek(0) != separator) {
      return null;
    }
    at++;
    accept(" ");
    int last = digitsAhead();
    if (!(last == 2 || last == (width == 4 ? 1 : 4))) {
      return null;
    }
    int third = number(last);
    accept(".");
    Form form =
        width == 4
            ? Form.KNOWN
            : separator == '.'
                ? Form.DOTTED
                : last == 4
                    ? Form.YEAR_LAST
                    : (width == 2 && separator == '-') ? Form.OPEN : Form.SHORT_YEAR_LAST;
    return withTime(first, second, third, form);
  }

  private @Nullable Stamp otherwise() {
    Matcher date = DAY_MONTH.matcher(text).region(at, text.length());
    if (date.lookingAt()) {
      int year = date.group(3).length() == 2 ? Stamp.fullYear(group(date, 3)) : group(date, 3);
      return known(year, month(date.group(2)), group(date, 1), text.substring(date.end()));
    } else if (date.usePattern(MONTH_DAY).lookingAt()) {
      String time = Objects.requireNonNullElse(date.group(3), "") + text.substring(date.end());
      return known(group(date, 4), month(date.group(1)), group(date, 2), time);
    } else if (date.usePattern(COMPACT).lookingAt()) {
      return known(group(date, 1), group(date, 2), group(date, 3), text.substring(date.end()));
    } else if (date.usePattern(UNIX).matches()) {
      int nanos = (int) fraction(Objects.requireNonNullElse(date.group(2), ""));
      return Stamp.of(
          LocalDateTime.ofEpochSecond(group(date, 1), nanos, ZoneOffset.UTC), ZoneOffset.UTC);
    }
    return null;
  }

  private static @Nullable Stamp known(int year, int month, int day, String time) {
    return month < 0 ? null : new StampParser(time).withTime(year, month, day, Form.KNOWN);
  }

  private @Nullable Stamp withTime(int first, int second, int third, Form form) {
    if (at == text.length()) {
      return new Stamp(first, second, third, form, -1, null, null);
    } else if (!accept("Tt_:")) {
      accept(",");
      while (accept(" ")) {
        at += text.regionMatches(true, at, "at ", 0, 3) ? 2 : 0;
      }
    }
    int width = digitsAhead();
    if (width == 0) {
      return null;
    }
    int hour = number(2 - width % 2);
    boolean dotted = peek(0) == '.';
    int minute = twoDigitsAfter(":.hH");
    int seconds = minute < 0 ? -1 : twoDigitsAfter(":.");
    long fraction = 0;
    if (seconds >= 0 && isDigit(peek(1)) && accept(".,")) {
      int from = at;
      at += digitsAhead();
      fraction = fraction(text.substring(from, at));
    }
    long nanos =
        ((hour * 60L + Math.max(0, minute)) * 60 + Math.max(0, seconds)) * NANOS + fraction;
    // A number such as 8.50 may be a time or decimal hours; 08.50.00 and 8.50 pm are times.
    boolean decimal = dotted && seconds < 0;
    return minute > 59 || seconds > 59 || nanos > 86_400 * NANOS
        ? null
        : afterClock(new Stamp(first, second, third, form, nanos, null, null), hour, decimal);
  }

  /** Reads the half of the day and the zone. */
  private @Nullable Stamp afterClock(Stamp clock, int hour, boolean decimal) {
    String rest = text.substring(at);
    if (rest.isEmpty()
        || rest.equals("Z")
        || (rest.length() == 6 && "+-".indexOf(peek(0)) >= 0 && peek(3) == ':')) {
      return decimal ? null : rest.isEmpty() ? clock : clock.with(0, ZoneOffset.of(rest), null);
    }
    Matcher words = AFTER_CLOCK.matcher(rest);
    if (!words.matches() || (words.group("half") == null ? decimal : hour > 12)) {
      return null;
    }
    String half = words.group("half");
    int shift = half == null ? 0 : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0) - hour;
    ZoneId region = words.group("region") == null ? null : ZoneId.of(words.group("region"));
    return clock.with(shift, zone(words, region), region);
  }

  private static @Nullable ZoneId zone(Matcher words, @Nullable ZoneId region) {
    String name = words.group("name");
    String offset = words.group("offset");
    ZoneOffset named = name == null ? null : ZONES.get(name.toLowerCase(Locale.ROOT));
    if (name == null
        ? offset == null && words.group("remark") != null
        : named == null || (offset != null && !named.equals(ZoneOffset.UTC))) {
      throw new DateTimeException("a zone is named but not known");
    }
    return offset != null
        ? ZoneOffset.of(offset.replaceFirst("^(.)(\\d:)", "$10$2"))
        : region != null ? region : named;
  }

  /** Gives -1, and reads nothing, unless two digits follow one of the marks or none. */
  private int twoDigitsAfter(String marks) {
    int mark = marks.indexOf(peek(0)) >= 0 ? 1 : 0;
    if (!isDigit(peek(mark)) || !isDigit(peek(mark + 1))) {
      return -1;
    }
    at += mark;
    return number(2);
  }

  private int digitsAhead() {
    int count = 0;
    while (isDigit(peek(count))) {
      count++;
    }
    return count;
  }

  private int number(int digits) {
    int value = 0;
    for (int end = at + digits; at < end; at++) {
      value = 10 * value + peek(0) - '0';
    }
    return value;
  }

  private boolean accept(String anyOf) {
    boolean found = anyOf.indexOf(peek(0)) >= 0;
    at += found ? 1 : 0;
    return found;
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
  }

  private static boolean isDigit(char symbol) {
    return symbol >= '0' && symbol <= '9';
  }

  private static int month(String name) {
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(-1);
  }

  private static long fraction(String digits) {
    return Long.parseLong((digits + "000000000").substring(0, 9));
  }

  private static int group(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }

  private static Pattern compile(String expression) {
    return Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
  }
}
