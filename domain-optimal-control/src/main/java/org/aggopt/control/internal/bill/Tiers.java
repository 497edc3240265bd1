package org.aggopt.control.internal.bill;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A price that changes with the amount: each unit costs the price of the tier that it falls in.
 *
 * @param ends the rising amounts at which each tier but the last ends
 * @param prices of a unit in each tier
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Tiers(double[] ends, double[] prices) {
  public static Tiers flat(double price) {
    return new Tiers(new double[0], new double[] {price});
  }

  /** At each amount, the lowest of several prices. */
  public static Tiers cheapest(List<Tiers> all) {
    double[] ends =
        all.stream().flatMapToDouble(one -> Arrays.stream(one.ends)).sorted().distinct().toArray();
    return new Tiers(
        ends,
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(ends))
            .map(from -> all.stream().mapToDouble(one -> one.priceAt(from)).min().orElseThrow())
            .toArray());
  }

  public double cost(double amount) {
    double cost = prices[0] * amount;
    for (int tier = 0; tier < ends.length && amount > ends[tier]; tier++) {
      cost += (prices[tier + 1] - prices[tier]) * (amount - ends[tier]);
    }
    return cost;
  }

  /** The price of the next unit after so many. */
  public double priceAt(double amount) {
    return prices[tierAt(amount)];
  }

  public double highest() {
    return Arrays.stream(prices).max().orElseThrow();
  }

  public Tiers times(double factor) {
    return new Tiers(ends, Arrays.stream(prices).map(price -> factor * price).toArray());
  }

  public boolean isFree() {
    return Arrays.stream(prices).allMatch(price -> price == 0);
  }

  /** The tiers that are left after some amount, counted from there. */
  public Tiers after(double amount) {
    int tier = tierAt(amount);
    return new Tiers(
        Arrays.stream(ends, tier, ends.length).map(end -> end - amount).toArray(),
        Arrays.copyOfRange(prices, tier, prices.length));
  }

  /** The same tiers, each cheaper by so much. */
  public Tiers less(double price) {
    return new Tiers(ends, Arrays.stream(prices).map(one -> one - price).toArray());
  }

  /** The ends of a range, and the amounts within it at which the price changes. */
  public double[] knots(double least, double most) {
    DoubleStream inner =
        IntStream.range(0, ends.length)
            .filter(tier -> prices[tier] != prices[tier + 1])
            .mapToDouble(tier -> ends[tier])
            .filter(end -> least < end && end < most);
    return DoubleStream.concat(DoubleStream.of(least, most), inner).sorted().toArray();
  }

  private int tierAt(double amount) {
    return (int) Arrays.stream(ends).filter(end -> end <= amount).count();
  }
}
