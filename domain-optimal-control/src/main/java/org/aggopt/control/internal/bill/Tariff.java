package org.aggopt.control.internal.bill;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the site pays for its load.
 *
 * @param buy the price of a kWh drawn, in each step
 * @param sell the price of a kWh fed in
 * @param demandCharge the price of each kW of the peak
 * @param peakSoFar the peak that is paid for in any case, in kW
 * @param windows the first step of each stretch over which the peak's load is averaged, and then
 *     the number of steps
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Tariff(
    double stepHours,
    double[] buy,
    double[] sell,
    double demandCharge,
    double peakSoFar,
    int[] windows) {
  /** A bill by part. What is fed in earns, and so counts against the rest. */
  public record Bill(double drawn, double fedIn, double demand) {
    public double total() {
      return drawn - fedIn + demand;
    }
  }

  /** Charges only for the highest load from a step on. */
  public static Tariff ofPeak(int steps, int firstStep, double pricePerKw) {
    double[] free = new double[steps];
    return new Tariff(
        1, free, free, pricePerKw, 0, IntStream.rangeClosed(firstStep, steps).toArray());
  }

  /** Whether the bill is just a price for each step's load, whichever way it flows. */
  public boolean isLinear() {
    return demandCharge == 0 && Arrays.equals(buy, sell);
  }

  public Bill bill(double[] load) {
    double drawn = 0;
    double fedIn = 0;
    for (int step = 0; step < load.length; step++) {
      drawn += stepHours * buy[step] * Math.max(0, load[step]);
      fedIn += stepHours * sell[step] * Math.max(0, -load[step]);
    }
    return new Bill(drawn, fedIn, demandCharge * peak(load));
  }

  /** The kW that the demand charge is paid on. */
  public double peak(double[] load) {
    double peak = peakSoFar;
    for (int window = 0; window + 1 < windows.length; window++) {
      peak = Math.max(peak, mean(load, window));
    }
    return peak;
  }

  public double mean(double[] load, int window) {
    return Arrays.stream(load, windows[window], windows[window + 1]).average().orElseThrow();
  }
}
