package org.aggopt.control.internal.bill;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A utility's published rate, which goes by the calendar and the wall clock.
 *
 * @param currency such as USD, or empty
 * @param adjustments for each month of the year, what is added to the price of a kWh
 * @param metering the utility's rule for exports, in its own words, or empty
 * @param timedDemand demand charges on the highest load within each period of use
 * @param flatDemand for each month of the year, the charge on its highest load; or empty
 * @param window the time over which the load is averaged for the demand charges
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Rate(
    String name,
    String currency,
    Optional<ByHour> energy,
    double[] adjustments,
    String metering,
    Optional<ByHour> timedDemand,
    List<Period> flatDemand,
    Optional<Duration> window,
    Optional<Lookback> lookback,
    Fee fixed,
    List<Fee> minimums) {
  /**
   * The prices of one period of use.
   *
   * @param isDaily whether the tiers' ends are for each day of the month
   * @param sell what a kWh fed in earns, if that is stated; NaN if it differs by tier
   */
  public record Period(Tiers tiers, boolean isDaily, OptionalDouble sell) {
    /** What a unit costs above the first tier's price. */
    public Tiers surcharge(YearMonth month) {
      int days = isDaily ? month.lengthOfMonth() : 1;
      double[] ends = Arrays.stream(tiers.ends()).map(end -> days * end).toArray();
      return new Tiers(ends, tiers.prices()).less(tiers.priceAt(0));
    }
  }

  /** Periods, and which of them holds by month of the year and hour of the day. */
  public record ByHour(List<Period> periods, int[][] weekdays, int[][] weekends) {
    public int periodAt(ZonedDateTime time) {
      boolean isWeekend = time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
      return (isWeekend ? weekends : weekdays)[time.getMonthValue() - 1][time.getHour()];
    }
  }

  /**
   * A ratchet: the flat demand charge is on at least a share of an earlier month's peak.
   *
   * @param range how many months it looks back
   * @param months those of the year whose peaks count, from 1
   */
  public record Lookback(double share, int range, List<Integer> months) {
    public boolean reaches(YearMonth earlier, YearMonth billed) {
      long back = earlier.until(billed, ChronoUnit.MONTHS);
      return 0 < back && back <= range && months.contains(earlier.getMonthValue());
    }
  }

  /** What a fee is for. */
  public enum Per {
    DAY,
    MONTH,
    YEAR
  }

  /** An amount for a length of time. */
  public record Fee(double amount, Per per) {
    /** What it comes to in a month of so many days. */
    public double inMonth(int days) {
      return switch (per) {
        case DAY -> amount * days;
        case MONTH -> amount;
        case YEAR -> amount / 12;
      };
    }
  }
}
