package org.aggopt.solvers.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.aggopt.solvers.internal.engine.Agents;
import org.aggopt.solvers.internal.engine.MixtureBuilder;
import org.aggopt.solvers.internal.highs.Programme;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Space;

/**
 * An agent that enters a core by its decisions. The one that it holds stays in the fixed load, and
 * each other one is a column of differences from it. So an agent with one alternative needs no row.
 */
final class ColumnMember<D> implements Member<D> {
  /** A weight below this is rounding error. */
  private static final double NOISE = 1e-12;

  private final Space<D> space;
  private final Programme programme;
  private final SharedRows shared;
  private final int agent;
  private final Column held;

  /** The held decision is the first, and has no column. */
  private final List<D> decisions = new ArrayList<>();

  private final List<Integer> columns = new ArrayList<>();
  private Predicate<D> allowed = decision -> true;

  /** The row that adds up the weights, or −1. */
  private int row = -1;

  ColumnMember(Space<D> space, Programme programme, SharedRows shared, int agent, D held) {
    this.space = space;
    this.programme = programme;
    this.shared = shared;
    this.agent = agent;
    this.held = space.options.of(agent, held).column();
    decisions.add(held);
  }

  List<D> decisions() {
    return decisions;
  }

  /** Adds a decision, and tells whether it is new. */
  boolean add(D decision) {
    if (decisions.stream().anyMatch(known -> Agents.same(known, decision))) {
      return false;
    }
    Column change = space.options.of(agent, decision).column().minus(held);
    int column = shared.add(change, 0, allowed.test(decision) ? 1 : 0);
    decisions.add(decision);
    columns.add(column);
    if (row >= 0) {
      programme.add(row, column, 1);
    } else if (columns.size() > 1) {
      addRow();
    }
    return true;
  }

  private void addRow() {
    row = programme.addRow(Double.NEGATIVE_INFINITY, 1);
    columns.forEach(column -> programme.add(row, column, 1));
  }

  /** Allows only some decisions, and tells whether it has any of those. */
  boolean allow(Predicate<D> some) {
    allowed = some;
    boolean keepsHeld = some.test(decisions.get(0));
    boolean any = keepsHeld;
    for (int k = 0; k < columns.size(); k++) {
      boolean isAllowed = some.test(decisions.get(k + 1));
      programme.setBounds(columns.get(k), 0, isAllowed ? 1 : 0);
      any |= isAllowed;
    }
    if (row < 0 && !keepsHeld) {
      addRow();
    }
    if (row >= 0) {
      programme.setRowBounds(row, keepsHeld ? Double.NEGATIVE_INFINITY : 1, 1);
    }
    return any;
  }

  private double[] weights(double[] point) {
    double[] weights = new double[decisions.size()];
    double total = 0;
    for (int k = 0; k < columns.size() && columns.get(k) < point.length; k++) {
      double weight = point[columns.get(k)];
      weights[k + 1] = weight > NOISE && programme.upper(columns.get(k)) > 0 ? weight : 0;
      total += weights[k + 1];
    }
    boolean isFull = total > 1 - NOISE || (total > 0 && !allowed.test(decisions.get(0)));
    for (int k = 1; isFull && k < weights.length; k++) {
      weights[k] /= total;
    }
    weights[0] = isFull ? 0 : 1 - total;
    return weights;
  }

  @Override
  public MixtureBuilder<D> mixture(double[] point) {
    double[] weights = weights(point);
    return MixtureBuilder.of(decisions, index -> weights[index]);
  }

  @Override
  public double doubt(double[] point) {
    MixtureBuilder<D> mixture = mixture(point);
    if (mixture.size() == 1 || space.agents.canMix(agent, mixture)) {
      return 0;
    }
    MixtureBuilder<D> classes = space.agents.mixed(agent, mixture);
    D likeliest = classes.decision(classes.heaviest());
    double spread = NOISE;
    for (int index = 0; index < classes.size(); index++) {
      spread +=
          classes.weight(index)
              * space.options.change(agent, likeliest, classes.decision(index)).norm();
    }
    return spread;
  }

  @Override
  public void keepTo(D decision, double[] point) {
    add(decision);
    allow(Restriction.like(space.agents, agent, decision)::contains);
  }

  @Override
  public void release() {
    allow(decision -> true);
  }

  /** Each class of decisions that mix, apart from the held one's, is taken whole or not at all. */
  @Override
  public void makeWhole() {
    List<int[]> classes = space.agents.classes(agent, decisions);
    for (int[] members : classes.subList(1, classes.size())) {
      int chosen = columns.get(members[0] - 1);
      if (members.length > 1) {
        chosen = programme.addColumn(0, 1, 0);
        int link = programme.addRow(0, 0);
        programme.add(link, chosen, -1);
        Arrays.stream(members).forEach(index -> programme.add(link, columns.get(index - 1), 1));
      }
      programme.setWhole(chosen, true);
    }
  }

  @Override
  public void writeHeld(double[] point) {}

  @Override
  public void addLoad(Column decision, double[] loads) {
    decision.addTo(loads, 1);
    held.addTo(loads, -1);
  }
}
