package org.aggopt.solvers.internal.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.aggopt.solvers.internal.rows.Column;
import org.aggopt.solvers.internal.rows.Option;

/**
 * Moves of several agents among listed options. One agent's move upsets some row, another agent's
 * best move puts that row right and upsets the next, and so on. The best beginning of that chain is
 * kept. Swaps are the chains of two, and only such moves can keep an equality.
 */
final class EjectionChains<D> implements Oscillation.Neighbourhood {
  private static final Oscillation.Pace PACE = new Oscillation.Pace(1.5, 1, 0.3, 0.15, 0.04);
  private static final int LONGEST = 6;

  /** A link looks at so many of a row's entries at most. */
  private static final int MOST_SCANNED = 200;

  /** In most chains, a link is chosen with at most this regard for the rows that it upsets. */
  private static final double REGARD = 0.3;

  /** A chain ends when its agents' reduced costs have risen by so many typical ones. */
  private static final double DEAREST = 3;

  private final Assignment<D> assignment;
  private final RowCosts costs;
  private final SplittableRandom random;
  private final List<Option<D>> options = new ArrayList<>();
  private final Column[] columns;

  // The columns again, end to end, since the innermost loop is bound by the memory that it reads.
  private final int[] starts;
  private final int[] entryRows;
  private final double[] entryValues;

  private final double[] reduced;
  private final int[] owner;
  private final int[] first;
  private final int[] held;
  private final RowIndex index;
  private final double scale;

  /** The chain so far: the option that each link took, and the one that it left. */
  private final int[] taken = new int[LONGEST + 1];

  private final int[] left = new int[LONGEST + 1];
  private final boolean[] chained;
  private double work;

  // What the latest link's scan found: the move that is best now, and the one to go on from.
  private int closing;
  private double closingEffect;
  private int opening;
  private double openingEffect;
  private double openingScore;
  private double onRow;

  /** Each agent's list begins with the option that it holds. */
  EjectionChains(
      Assignment<D> assignment,
      List<List<Option<D>>> lists,
      SplittableRandom random,
      double typicalPrice) {
    this.assignment = assignment;
    this.costs = assignment.costs;
    this.random = random;
    first = new int[lists.size() + 1];
    for (int agent = 0; agent < lists.size(); agent++) {
      options.addAll(lists.get(agent));
      first[agent + 1] = options.size();
    }
    columns = options.stream().map(Option::column).toArray(Column[]::new);
    reduced = Arrays.stream(columns).mapToDouble(column -> column.valueAt(costs.price)).toArray();
    starts = new int[columns.length + 1];
    for (int option = 0; option < columns.length; option++) {
      starts[option + 1] = starts[option] + columns[option].rows.length;
    }
    entryRows = Arrays.stream(columns).flatMapToInt(column -> Arrays.stream(column.rows)).toArray();
    entryValues =
        Arrays.stream(columns).flatMapToDouble(column -> Arrays.stream(column.values)).toArray();
    owner = new int[columns.length];
    for (int agent = 0; agent < lists.size(); agent++) {
      double least = Arrays.stream(reduced, first[agent], first[agent + 1]).min().orElseThrow();
      for (int option = first[agent]; option < first[agent + 1]; option++) {
        owner[option] = agent;
        reduced[option] -= least;
      }
    }
    held = Arrays.copyOf(first, lists.size());
    chained = new boolean[lists.size()];
    index = new RowIndex(costs.loads.length, Arrays.asList(columns));
    scale =
        Math.max(
            1e-4 * typicalPrice,
            Arrays.stream(reduced).sum() / Math.max(1, columns.length - held.length));
  }

  @Override
  public void step(int brokenRow, double temperature) {
    int option = brokenRow < 0 ? random.nextInt(columns.length) : relieving(brokenRow);
    work += 50;
    if (option < 0 || held[owner[option]] == option) {
      return;
    }
    double total = effect(option, -1);
    double best = total;
    int bestLength = 1;
    int bestLast = option;
    double others = random.nextInt(4) == 0 ? 1 : random.nextDouble() * random.nextDouble() * REGARD;
    double spent = 0;
    int length = 0;
    for (int row = -1;
        option >= 0 && length < LONGEST && spent < DEAREST * scale;
        option = opening) {
      spent += reduced[option] - reduced[held[owner[option]]];
      row = upset(option, row);
      boolean lowers = row >= 0 && columns[option].get(row) > columns[held[owner[option]]].get(row);
      link(length++, option);
      if (row < 0) {
        break;
      }
      scan(row, lowers, others);
      if (closing >= 0 && total + closingEffect < best) {
        best = total + closingEffect;
        bestLength = length + 1;
        bestLast = closing;
      }
      total += openingEffect;
    }
    while (length > 0) {
      length--;
      shift(left[length]);
      chained[owner[left[length]]] = false;
    }
    if (best < -temperature * Math.log(1 - random.nextDouble())) {
      taken[bestLength - 1] = bestLast;
      for (int k = 0; k < bestLength; k++) {
        int agent = owner[taken[k]];
        assignment.take(agent, options.get(taken[k]));
        held[agent] = taken[k];
      }
    }
  }

  /** A random move that takes a broken row towards its bound, or −1. */
  private int relieving(int row) {
    int[] entries = index.columns(row);
    boolean lowers = costs.excess(row) > 0;
    for (int attempt = 0; attempt < Math.min(16, 2 * entries.length); attempt++) {
      int entry = random.nextInt(entries.length);
      int option = entries[entry];
      int agent = owner[option];
      boolean leaves = (index.values(row)[entry] > 0) == lowers;
      if (leaves == (held[agent] == option)) {
        return leaves ? random.nextInt(first[agent], first[agent + 1]) : option;
      }
    }
    return -1;
  }

  /** A row, but for one, whose cost a move raises: the more it does, the likelier; or −1. */
  private int upset(int option, int but) {
    Column to = columns[option];
    Column from = columns[held[owner[option]]];
    int upset = -1;
    double most = 0;
    for (int k = 0; k < to.rows.length + from.rows.length; k++) {
      int row = k < to.rows.length ? to.rows[k] : from.rows[k - to.rows.length];
      double harm =
          row == but ? 0 : costs.change(row, to.get(row) - from.get(row)) * random.nextDouble();
      if (harm > most) {
        most = harm;
        upset = row;
      }
    }
    work += 30 * (to.rows.length + from.rows.length);
    return upset;
  }

  private void link(int place, int option) {
    taken[place] = option;
    left[place] = held[owner[option]];
    chained[owner[option]] = true;
    shift(option);
  }

  /** Moves the loads alone, for the time of a chain. */
  private void shift(int option) {
    columns[held[owner[option]]].addTo(costs.loads, -1);
    columns[option].addTo(costs.loads, 1);
    held[owner[option]] = option;
  }

  /**
   * Weighs the moves that lower or raise a row's load.
   *
   * @param others how much the other rows count in choosing the move to go on from
   */
  private void scan(int row, boolean lowers, double others) {
    closing = -1;
    opening = -1;
    closingEffect = Double.POSITIVE_INFINITY;
    openingScore = Double.POSITIVE_INFINITY;
    int[] entries = index.columns(row);
    double[] values = index.values(row);
    int count = Math.min(entries.length, MOST_SCANNED);
    int entry = random.nextInt(entries.length);
    for (int k = 0; k < count; k++, entry = entry + 1 == entries.length ? 0 : entry + 1) {
      int option = entries[entry];
      int agent = owner[option];
      boolean leaves = (values[entry] > 0) == lowers;
      if (leaves == (held[agent] == option) && !chained[agent]) {
        int end = leaves ? first[agent + 1] : option + 1;
        for (int next = leaves ? first[agent] : option; next < end; next++) {
          if (next != held[agent]) {
            weigh(next, row, others);
          }
        }
      }
    }
    work += 40 + 4 * count;
  }

  private void weigh(int option, int row, double others) {
    double effect = effect(option, row);
    double score = onRow + others * (effect - onRow);
    if (effect < closingEffect) {
      closing = option;
      closingEffect = effect;
    }
    if (score < openingScore) {
      opening = option;
      openingScore = score;
      openingEffect = effect;
    }
  }

  /** How a move changes all costs; the part of the agent and of one row goes to {@code onRow}. */
  private double effect(int option, int row) {
    int from = held[owner[option]];
    double effect = reduced[option] - reduced[from];
    onRow = effect;
    int a = starts[option];
    int b = starts[from];
    int endA = starts[option + 1];
    int endB = starts[from + 1];
    work += 8 + 8 * (endA - a + endB - b);
    while (a < endA || b < endB) {
      int entered = a < endA ? entryRows[a] : Integer.MAX_VALUE;
      int quitted = b < endB ? entryRows[b] : Integer.MAX_VALUE;
      double step =
          (entered <= quitted ? entryValues[a++] : 0) - (quitted <= entered ? entryValues[b++] : 0);
      int at = Math.min(entered, quitted);
      double change = costs.change(at, step);
      effect += change;
      onRow += at == row ? change : 0;
    }
    return effect;
  }

  @Override
  public Oscillation.Pace pace() {
    return PACE;
  }

  @Override
  public double scale() {
    return scale;
  }

  @Override
  public double work() {
    return work;
  }
}
