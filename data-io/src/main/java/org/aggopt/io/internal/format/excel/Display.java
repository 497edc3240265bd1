package org.aggopt.io.internal.format.excel;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.aggopt.io.internal.value.Amount;
import org.aggopt.io.internal.value.Spellings;
import org.jspecify.annotations.Nullable;

/**
 * What a cell's format shows its number as.
 *
 * @param unit the unit that it shows with a number, or the empty text
 * @param shift the places by which it moves the decimal mark to the right, as 2 for a percentage
 */
record Display(Form form, String unit, int shift) {
  enum Form {
    NUMBER,
    DATE,
    CLOCK,
    /** Hours that may pass 24. */
    ELAPSED
  }

  /** A number with the unit of its format. */
  record WithUnit(String text) {}

  static final Display PLAIN = new Display(Form.NUMBER, "", 0);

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

  /** All of a number's format but its unit. */
  private static final Pattern NO_UNIT =
      Pattern.compile(
          "(?i)\\[\\$|-[\\w-]+]|\\[[^]]*]|[_*].|general|[#0?][#0?.,]*(e[-+]0+)?|[\"\\\\\\]]");

  /** Judges a format by its number and its text. POI has no text for East Asian and Thai dates. */
  static Display of(int id, @Nullable String format) {
    if (format != null && !format.startsWith("reserved")) {
      return of(format);
    }
    boolean clock = id == 32 || id == 33 || id == 75 || id == 76;
    boolean date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
    return new Display(
        id == 79 ? Form.ELAPSED : clock ? Form.CLOCK : date ? Form.DATE : Form.NUMBER, "", 0);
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
      String unit = NO_UNIT.matcher(format.split(";", -1)[0]).replaceAll("").strip();
      // Each comma after the last digit shows the number in thousands.
      int thousands = section.replaceFirst("(?s).*[#0?](,*).*|.*", "$1").length();
      return Amount.parse("1 " + unit) == null
          ? PLAIN
          : new Display(Form.NUMBER, unit, (section.contains("%") ? 2 : 0) - 3 * thousands);
    }
    Form form =
        codes.contains("[")
            ? Form.ELAPSED
            : codes.matches("(?s).*(y|d|mmm).*")
                ? Form.DATE
                : codes.matches("(?s).*[hs].*")
                    ? Form.CLOCK
                    : codes.contains("m") ? Form.DATE : Form.NUMBER;
    return new Display(form, "", 0);
  }

  /**
   * Gives the number, with its unit if that is wanted, or its time as text, to the nearest second.
   */
  Object show(double value, boolean from1904, boolean withUnit) {
    if (withUnit && !unit.isEmpty() && Double.isFinite(value)) {
      return new WithUnit(
          Spellings.spell(BigDecimal.valueOf(value).scaleByPowerOfTen(shift).doubleValue())
              + " "
              + unit);
    } else if (form == Form.NUMBER || !(value >= 0 && value <= LAST_DAY)) {
      return value;
    }
    long seconds = Math.round(value * SECONDS_PER_DAY);
    long days = seconds / SECONDS_PER_DAY;
    if (days == 0
        || (form == Form.ELAPSED && days < FALSE_LEAP_DAY)
        || (form == Form.CLOCK && seconds == SECONDS_PER_DAY)) {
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
