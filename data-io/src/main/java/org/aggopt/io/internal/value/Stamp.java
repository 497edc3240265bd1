package org.aggopt.io.internal.value;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A time as it is written, before the order of its date is known.
 *
 * @param first the date's first number
 * @param second its second
 * @param third its third
 * @param form what the spelling says of their order
 * @param nanos since midnight, up to 24:00; negative if no time of day is given
 * @param zone the offset or zone that it names
 * @param region the zone that it names beside an offset
 */
public record Stamp(
    int first,
    int second,
    int third,
    Form form,
    long nanos,
    @Nullable ZoneId zone,
    @Nullable ZoneId region) {
  private static final int FIRST_SHORT_YEAR = 1969;

  /** What a spelling says of the order of a date. */
  public enum Form {
    /** The numbers are the year, the month and the day. */
    KNOWN,
    /** The year comes last. */
    YEAR_LAST,
    /** The year comes last, after dots, which are written only where the day comes first. */
    DOTTED,
    /** The year comes last, in two digits. */
    SHORT_YEAR_LAST,
    /** Two digits each, with hyphens, so that the year may also come first. */
    OPEN
  }

  /** Gives the stamp of a clock time. */
  public static Stamp of(LocalDateTime time, @Nullable ZoneId zone) {
    return new Stamp(
        time.getYear(),
        time.getMonthValue(),
        time.getDayOfMonth(),
        Form.KNOWN,
        time.toLocalTime().toNanoOfDay(),
        zone,
        null);
  }

  /** Gives the year that two digits stand for. */
  public static int fullYear(int digits) {
    return FIRST_SHORT_YEAR + Math.floorMod(digits - FIRST_SHORT_YEAR, 100);
  }

  /** {@return whether the text is a date, with or without a time} */
  public static boolean hasDate(String text) {
    int digits = 0;
    for (int i = 0; i < text.length() && text.length() <= StampParser.LONGEST; i++) {
      digits += Character.isDigit(text.charAt(i)) ? 1 : 0;
    }
    return digits >= 3 && text.length() >= 8 && StampParser.parse(text) != null;
  }

  /** Tells whether the spelling alone gives the order of the date, unless other dates belie it. */
  public boolean showsOrder() {
    return form == Form.KNOWN || form == Form.DOTTED;
  }

  /** Gives this stamp some hours later, and in a zone. */
  Stamp with(int hours, @Nullable ZoneId offset, @Nullable ZoneId named) {
    return new Stamp(
        first, second, third, form, nanos + hours * 3600L * StampParser.NANOS, offset, named);
  }

  /** Gives its region, or else its offset. */
  public @Nullable ZoneId namedZone() {
    return region != null ? region : zone;
  }

  /** Gives its time of day on a date, or that date's midnight if it has none. */
  public LocalDateTime on(LocalDate date) {
    return date.atStartOfDay().plusNanos(Math.max(0, nanos));
  }

  /** Gives the date under an order, if there is such a day. */
  public @Nullable LocalDate date(DateOrder order) {
    if (form == Form.KNOWN) {
      return date(first, second, third);
    }
    int year =
        form == Form.YEAR_LAST || (form == Form.DOTTED && third > 99) ? third : fullYear(third);
    return switch (order) {
      case DAY_FIRST -> date(year, second, first);
      case MONTH_FIRST -> date(year, first, second);
      case YEAR_FIRST -> third > 31 ? null : date(fullYear(first), second, third);
    };
  }

  private static @Nullable LocalDate date(int year, int month, int day) {
    boolean exists =
        year >= 1
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? LocalDate.of(year, month, day) : null;
  }
}
