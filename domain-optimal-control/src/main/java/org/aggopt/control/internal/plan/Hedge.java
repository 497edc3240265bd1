package org.aggopt.control.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.aggopt.control.internal.bill.Peak;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.site.Site;

/**
 * How a replan allows for vehicles that have not come yet. A plan for those present alone keeps the
 * peak as low as they allow, and fills the hours ahead up to it, so that later arrivals drive it up
 * all the more. A hedge plans under other demand charges:
 *
 * <ul>
 *   <li>Most of the last month's peak is taken as paid for.
 *   <li>Each charge is split by chance. After n days, the next has a chance of 1 in n + 1 to be the
 *       busiest yet, and that share of the price is for the peak with the worst of those days'
 *       arrivals on top.
 * </ul>
 *
 * @param site the one to plan for
 * @param raised the real tariff, but for the peaks that are taken as paid for
 * @param reserveCost the most that the arrivals on top can add to the cost of a plan
 */
public record Hedge(Site site, Tariff real, Tariff raised, double reserveCost) {
  /** It is below 1, so that a peak is not handed on from month to month. */
  private static final double PAID_SHARE = 0.8;

  /**
   * Hedges a site, unless it lists a later arrival and so is taken to know them all.
   *
   * @param load the site's in each step, of which only those that are over are read
   * @return empty if the plan is for the site as it is
   */
  public static Optional<Hedge> of(Site site, double[] load) {
    Tariff real = site.tariff().orElse(null);
    Roster roster = Roster.of(site).orElseThrow();
    if (real == null
        || roster.sessions().stream()
            .anyMatch(session -> site.timeline().position(session.arrival()) > site.now() + 1e-9)) {
      return Optional.empty();
    }
    int over = (int) site.now();
    Tariff raised =
        real.with(real.peaks().stream().map(peak -> raise(peak, real, load, over)).toList());
    Arrivals arrivals = roster.accounts().arrivals();
    double[] reserve = arrivals.worstKw(site.timeline(), site.now());
    double chance = 1.0 / (arrivals.days(site.timeline().second(site.now())) + 1);
    List<Peak> peaks = new ArrayList<>(raised.peaks());
    double reserveCost = 0;
    for (int place = 0; place < raised.peaks().size(); place++) {
      Peak peak = peaks.get(place);
      double mostKw =
          peak.windows().stream()
              .mapToDouble(window -> window.kw(reserve) - window.offset())
              .reduce(0, Math::max);
      if (mostKw > 0) {
        peaks.set(place, peak.times(1 - chance));
        peaks.add(peak.times(chance).over(reserve));
        reserveCost += chance * peak.price().highest() * mostKw;
      }
    }
    return peaks.equals(real.peaks())
        ? Optional.empty()
        : Optional.of(
            new Hedge(site.with(Optional.of(real.with(peaks))), real, raised, reserveCost));
  }

  private static Peak raise(Peak peak, Tariff tariff, double[] load, int over) {
    double kw = PAID_SHARE * tariff.lastMonthKw(peak, load, over);
    return peak.lastsBeyond(over) && kw > peak.kwBefore(load, over) ? peak.from(kw) : peak;
  }

  /** By how much it overstates the bill of a load. */
  public double overstated(double[] load) {
    return site.tariff().orElseThrow().bill(load).total() - real.bill(load).total();
  }

  /** The most by which it does for any load with the same past. */
  public double mostOverstated(double[] load) {
    double[] past = load.clone();
    Arrays.fill(past, (int) site.now(), past.length, Double.NEGATIVE_INFINITY);
    return demandCost(raised, past) - demandCost(real, past) + reserveCost;
  }

  private static double demandCost(Tariff tariff, double[] load) {
    return tariff.peaks().stream()
        .mapToDouble(peak -> peak.price().cost(tariff.billedKw(peak, load)))
        .sum();
  }
}
