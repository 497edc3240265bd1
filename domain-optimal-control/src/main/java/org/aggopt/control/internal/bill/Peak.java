package org.aggopt.control.internal.bill;

import java.util.ArrayList;
import java.util.List;

/**
 * A demand charge: a price for the highest load in some windows of time.
 *
 * @param part what the bill calls it
 * @param month the place among the tariff's months of the one that it is billed in
 * @param windows in order of time
 * @param soFarKw the highest load that it has already seen
 * @param lastMonthKw the peak of the same charge in the month before, if that is before the horizon
 * @param leastBilledKw what ratchets from before the horizon make it bill in any case
 */
public record Peak(
    String part,
    int month,
    Tiers price,
    List<Window> windows,
    double soFarKw,
    double lastMonthKw,
    double leastBilledKw,
    List<Ratchet> ratchets) {
  /** Steps whose load counts as factor · their sum + offset. */
  public record Window(int from, int to, double factor, double offset) {
    /** The mean over some steps, times a weight. */
    public static Window mean(int from, int to, double weight) {
      return new Window(from, to, weight / (to - from), 0);
    }

    public double kw(double[] load) {
      return kwBefore(load, to);
    }

    private double kwBefore(double[] load, int end) {
      double sum = 0;
      for (int step = from; step < end; step++) {
        sum += load[step];
      }
      return factor * sum + offset;
    }
  }

  /**
   * At least a share of an earlier peak is billed.
   *
   * @param peak its place among the tariff's peaks
   */
  public record Ratchet(int peak, double share) {}

  /** Whether it may bill more than its own highest load. */
  public boolean isRatcheted() {
    return leastBilledKw > 0 || !ratchets.isEmpty();
  }

  /** Its own highest load. */
  public double kw(double[] load) {
    return kwBefore(load, load.length);
  }

  /** Its highest load in the windows that are over when a step starts. */
  public double kwBefore(double[] load, int step) {
    double kw = soFarKw;
    for (int k = 0; k < windows.size() && windows.get(k).to <= step; k++) {
      kw = Math.max(kw, windows.get(k).kw(load));
    }
    return kw;
  }

  /** Whether some of its windows are not over when a step starts. */
  public boolean lastsBeyond(int step) {
    return !windows.isEmpty() && windows.get(windows.size() - 1).to > step;
  }

  /** The same, as if a load had been seen already. */
  public Peak from(double kw) {
    return new Peak(
        part, month, price, windows, Math.max(soFarKw, kw), lastMonthKw, leastBilledKw, ratchets);
  }

  /** The same, at a share of its price. */
  public Peak times(double share) {
    return new Peak(
        part, month, price.times(share), windows, soFarKw, lastMonthKw, leastBilledKw, ratchets);
  }

  /** A charge at its price, with no ratchet, on the load with another on top. */
  public Peak over(double[] extra) {
    List<Window> raised =
        windows.stream()
            .map(window -> new Window(window.from, window.to, window.factor, window.kw(extra)))
            .toList();
    return new Peak(
        part + " with a reserve",
        month,
        price,
        raised,
        Math.max(soFarKw, leastBilledKw),
        0,
        0,
        List.of());
  }

  /** Its windows within some steps, counted from the first; one that has begun keeps its past. */
  List<Window> windowsBetween(int from, int to, double[] load) {
    List<Window> kept = new ArrayList<>();
    for (Window window : windows) {
      if (window.to > from && window.from < to) {
        int first = Math.max(from, window.from);
        int end = Math.min(to, window.to);
        double stretch = (double) (window.to - first) / (end - first);
        kept.add(
            new Window(
                first - from, end - from, stretch * window.factor, window.kwBefore(load, first)));
      }
    }
    return kept;
  }
}
