package org.aggopt.control.internal.bill;

import java.time.YearMonth;
import java.util.List;

/** What a load costs, by month and part. The bills of one tariff have the same lines. */
public record Bill(List<Line> lines) {
  public static final String ENERGY = "energy";
  public static final String EXPORT = "export earnings";
  public static final String DEMAND = "demand";
  public static final String FIXED = "fixed";
  public static final String MINIMUM = "minimum";

  /** One part of one month's bill. Earnings are negative. */
  public record Line(YearMonth month, String part, double amount) {
    /** The part, without the period that a demand charge or a minimum may name. */
    public String kind() {
      return part.startsWith(DEMAND) ? DEMAND : part.startsWith(MINIMUM) ? MINIMUM : part;
    }
  }

  public double total() {
    return lines.stream().mapToDouble(Line::amount).sum();
  }

  /** The sum over all months of one kind of line. */
  public double of(String kind) {
    return lines.stream().filter(line -> line.kind().equals(kind)).mapToDouble(Line::amount).sum();
  }

  /** The lines of some months. */
  public Bill between(YearMonth first, YearMonth last) {
    return new Bill(
        lines.stream()
            .filter(line -> !line.month.isBefore(first) && !line.month.isAfter(last))
            .toList());
  }
}
