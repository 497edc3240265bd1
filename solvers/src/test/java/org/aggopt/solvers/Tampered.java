package org.aggopt.solvers;

import java.util.concurrent.atomic.AtomicLong;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Oracle;

/** A menu that runs an action in every best response after the first few. */
final class Tampered implements Oracle<Integer> {
  private final Menu menu;
  private final AtomicLong left;
  private final Runnable action;

  Tampered(Menu menu, long calls, Runnable action) {
    this.menu = menu;
    this.left = new AtomicLong(calls);
    this.action = action;
  }

  /** The best responses since the action first ran. */
  long overrun() {
    return -left.get();
  }

  @Override
  public Integer start(int agent) {
    return menu.start(agent);
  }

  @Override
  public Integer bestResponse(int agent, double[] price) {
    if (left.decrementAndGet() < 0) {
      action.run();
    }
    return menu.bestResponse(agent, price);
  }

  @Override
  public void contribute(int agent, Integer option, Contribution out) {
    menu.contribute(agent, option, out);
  }

  @Override
  public double privateCost(int agent, Integer option) {
    return menu.privateCost(agent, option);
  }

  @Override
  public Exactness exactness() {
    return Exactness.EXACT;
  }
}
