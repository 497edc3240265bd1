package org.aggopt.solvers.internal.rows;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.problem.Contribution;
import org.aggopt.solvers.internal.engine.Agents;

/** Turns decisions into {@link Option}s, in time that follows their non-zeros. For one thread. */
public final class Options<D> {
  private final Agents<D> agents;
  private final Rows rows;
  private final Receiver receiver;
  private final Receiver radius;

  public Options(Agents<D> agents, Rows rows) {
    this.agents = agents;
    this.rows = rows;
    receiver = new Receiver();
    radius = new Receiver();
  }

  public Option<D> of(int agent, D decision) {
    Column column = receiver.take(agents.contribute(agent, decision, receiver));
    Agents.finite(agent, column.cost);
    return new Option<>(decision, column);
  }

  /** What changes as an agent goes from one decision to another. */
  public Column change(int agent, D from, D to) {
    return of(agent, to).column().minus(of(agent, from).column());
  }

  /** The centre and the radius of the box around an agent's columns; empty if it is not known. */
  public List<Column> range(int agent) {
    return agents.range(agent, receiver, radius)
        ? List.of(receiver.take(0), radius.take(0))
        : List.of();
  }

  /** The receiver of the next column that {@link #take} gives. */
  public Contribution receiver() {
    return receiver;
  }

  /** What the receiver was given since the last column, with a private cost. */
  public Column take(double privateCost) {
    return receiver.take(privateCost);
  }

  private final class Receiver implements Contribution {
    private final double[] values = new double[rows.size];
    private final boolean[] listed = new boolean[rows.size];
    private final int[] list = new int[rows.size];
    private int count;
    private boolean rising = true;
    private double cost;

    @Override
    public void add(int coordinate, double value) {
      cost += rows.gradient[coordinate] * value;
      int row = rows.of(coordinate);
      if (row >= 0 && value != 0) {
        values[row] += value;
        if (!listed[row]) {
          listed[row] = true;
          rising &= count == 0 || list[count - 1] < row;
          list[count++] = row;
        }
      }
    }

    Column take(double privateCost) {
      int[] at = Arrays.copyOf(list, count);
      if (!rising) {
        Arrays.sort(at);
      }
      double[] amounts = new double[count];
      for (int k = 0; k < count; k++) {
        amounts[k] = values[at[k]] * rows.scale(at[k]);
        values[at[k]] = 0;
        listed[at[k]] = false;
      }
      Column column = new Column(at, amounts, cost + privateCost);
      count = 0;
      rising = true;
      cost = 0;
      return column;
    }
  }
}
