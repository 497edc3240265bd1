package org.aggopt.control.internal.output;

import java.util.Arrays;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.output.Tally;
import org.aggopt.api.problem.Contribution;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Formulation;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.site.SiteVariable;

/** The powers at each node, scheduled and uncontrolled, summed wherever the devices are held. */
public final class Loads {
  private static final String SOLAR = "load:solar";

  private final Tally tally;
  private final Formulation formulation;
  private final Site site;
  private final Names names;

  /** The names of the nodes' sums, spelt once for all devices. */
  public static final class Names {
    private final String[] scheduled;
    private final String[] uncontrolled;

    public Names(Network network) {
      scheduled = new String[network.size()];
      uncontrolled = new String[network.size()];
      Arrays.setAll(scheduled, node -> "load:scheduled:" + node);
      Arrays.setAll(uncontrolled, node -> "load:uncontrolled:" + node);
    }
  }

  /**
   * One way to run the site, in kW by step.
   *
   * @param fleet the devices' power
   * @param solar the solar power used
   * @param atNode by node: the whole load at or below it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Operation(double[] fleet, double[] solar, double[][] atNode) {
    double[] load() {
      return atNode[Network.SITE];
    }
  }

  /** Uncontrolled operation uses all solar power. */
  public record Totals(Operation scheduled, Operation uncontrolled) {}

  public Loads(Tally tally, Formulation formulation, Names names) {
    this.tally = tally;
    this.formulation = formulation;
    this.names = names;
    site = formulation.site();
  }

  /** The site's own scheduled load is the result's aggregate, and needs no sum. */
  public void add(Fleet fleet, int device, Schedule schedule, Schedule uncontrolled) {
    Agent agent = fleet.agent(device);
    int node = fleet.node(device);
    fleet
        .baseline(device)
        .draw(uncontrolled, 1, Contribution.into(sums(names.uncontrolled[node]), 1));
    if (node != Network.SITE) {
      agent.draw(schedule, 1, Contribution.into(sums(names.scheduled[node]), 1));
    }
  }

  public void add(SiteVariable variable, Schedule decision) {
    if (variable.kind() == SiteVariable.Kind.SOLAR) {
      sums(SOLAR)[variable.step()] += decision.amount(0);
    }
  }

  public Totals totals(double[] aggregate) {
    double[] available = new double[site.steps()];
    double[] used = new double[site.steps()];
    Arrays.setAll(available, site::availableSolar);
    Arrays.setAll(
        used, step -> formulation.isCurtailable(step) ? sums(SOLAR)[step] : available[step]);
    double[][] scheduled = site.network().totals(node -> sums(names.scheduled[node]));
    Arrays.setAll(scheduled[Network.SITE], step -> aggregate[step] + sums(SOLAR)[step]);
    return new Totals(
        operation(scheduled, used),
        operation(site.network().totals(node -> sums(names.uncontrolled[node])), available));
  }

  private Operation operation(double[][] atNode, double[] solar) {
    double[] fleet = atNode[Network.SITE].clone();
    for (int node = 0; node < atNode.length; node++) {
      Kernels.addScaled(1, site.base()[node], atNode[node]);
    }
    Kernels.addScaled(-1, solar, atNode[Network.SITE]);
    return new Operation(fleet, solar, atNode);
  }

  private double[] sums(String name) {
    return tally.sums(name, site.steps());
  }
}
