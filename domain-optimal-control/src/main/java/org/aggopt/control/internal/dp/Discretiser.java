package org.aggopt.control.internal.dp;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.aggopt.api.device.Device;
import org.aggopt.api.device.Dynamics;
import org.aggopt.api.device.StateVariable;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Memory;
import org.aggopt.control.internal.site.Timeline;

/** Puts the devices of one kind on the time steps and on grids, and shares what they allow. */
public final class Discretiser {
  private static final int FEWEST_CELLS = 32;
  private static final int MOST_CELLS = 2048;
  private static final double CELLS_PER_MOVE = 4;
  private static final int PLANE_CELLS = 24;
  private static final int SPACE_CELLS = 10;
  private static final int BOUND_REFINEMENT = 2;

  private final String kind;
  private final Timeline timeline;
  private final double from;

  /** From the first step on. */
  private final double[][] signals;

  private final Optional<Integer> cellsAsked;
  private final Map<AgentKey, StateAgent> agents = new HashMap<>();
  private final Map<TableKey, Transition> tables = new ConcurrentHashMap<>();

  private record AgentKey(Device device, List<Integer> past) {}

  private record TableKey(Dynamics dynamics, List<Double> widths, Grid grid) {}

  /**
   * Prepares for a kind of device.
   *
   * @param from the time, in steps, from which they are planned. One that has a few controls keeps
   *     its control to the end of the step.
   * @param signals step by step, for the whole timeline
   */
  public Discretiser(
      String kind,
      Timeline timeline,
      double from,
      double[][] signals,
      Optional<Integer> cellsAsked) {
    this.kind = kind;
    this.timeline = timeline;
    this.from = from;
    this.signals = Arrays.copyOfRange(signals, (int) Math.ceil(from), signals.length);
    this.cellsAsked = cellsAsked;
  }

  /**
   * Makes a device's agent, or refuses a device that is too stiff to integrate.
   *
   * @param device it starts from its state at the first step
   * @param source its file and line, for messages
   * @param past its controls in the steps before the first
   */
  public Agent agent(Device device, String source, int... past) {
    return agents.computeIfAbsent(
        new AgentKey(device, Arrays.stream(past).boxed().toList()),
        unseen -> new StateAgent(device, source, past, this));
  }

  public double from() {
    return from;
  }

  int firstStep() {
    return timeline.steps() - steps();
  }

  public Timeline timeline() {
    return timeline;
  }

  public String kind() {
    return kind;
  }

  int steps() {
    return signals.length;
  }

  MinimumDurations modes(Dynamics dynamics, int[] past) {
    return new MinimumDurations(dynamics, timeline.step(), steps(), past);
  }

  Transition integrated(Device device, String source) {
    return new IntegratedTransition(
        device.dynamics(), widths(device), source, timeline.stepHours(), signals);
  }

  private static List<Double> widths(Device device) {
    return device.state().stream().map(it -> it.bounds().upper() - it.bounds().lower()).toList();
  }

  Transition exact(Device device, String source) {
    return exact(device, source, timeline.stepHours(), signals);
  }

  /** The true transition: in closed form if there is one. */
  static Transition exact(Device device, String source, double hours, double[][] signals) {
    return device.dynamics() instanceof Transition.ClosedForm known
        ? known.transition(hours, signals)
        : new IntegratedTransition(device.dynamics(), widths(device), source, hours, signals);
  }

  /** A transition that is quick enough to search with, and true at the nodes of a grid. */
  Transition quick(Device device, Transition exact, Grid grid) {
    Dynamics dynamics = device.dynamics();
    return dynamics instanceof Transition.ClosedForm
        ? exact
        : tables.computeIfAbsent(
            new TableKey(dynamics, widths(device), grid),
            key -> new TabulatedTransition(exact, grid, dynamics.controls(), signals));
  }

  /** The cells along each variable; on a line, enough to tell the controls' effects apart. */
  int cells(Device device, Transition transition) {
    int variables = device.state().size();
    if (cellsAsked.isPresent() || variables > 1 || steps() == 0) {
      return cellsAsked.orElse(variables == 2 ? PLANE_CELLS : SPACE_CELLS);
    }
    Interval bounds = device.state().get(0).bounds();
    double[][] middle = {{(bounds.lower() + bounds.upper()) / 2}};
    double[] changes = new double[device.dynamics().controls()];
    Moves move = new Moves(1, 1);
    for (int control = 0; control < changes.length; control++) {
      transition.move(0, control, middle, 1, move);
      changes[control] = move.change[0][0];
    }
    Arrays.sort(changes);
    double spread = changes[changes.length - 1] - changes[0];
    double moves = spread > 0 ? (bounds.upper() - bounds.lower()) / spread : 0;
    double cells = Math.ceil(CELLS_PER_MOVE * Math.sqrt(changes.length - 1.0) * moves);
    return (int) Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, cells));
  }

  /** How much finer than usual the user wants a {@link ScalarProgramme}. */
  double resolution() {
    return (double) cellsAsked.orElse(FEWEST_CELLS) / FEWEST_CELLS;
  }

  /** The bound loses more to a coarse grid than the search does, and on a line can afford more. */
  static int boundCells(int cells, int variables) {
    return variables == 1 ? BOUND_REFINEMENT * cells : cells;
  }

  /** Refuses the agents so far if their sweeps, state bounds and tables do not fit in memory. */
  public void requireMemory() {
    double sweep = agents.values().stream().mapToDouble(StateAgent::sweepBytes).max().orElse(0);
    double labels = agents.values().stream().mapToDouble(StateAgent::labels).max().orElse(0);
    double variables = agents.keySet().stream().mapToDouble(key -> key.device.state().size()).sum();
    Memory.require(
        Memory.THREADS * sweep + 2 * Double.BYTES * variables * steps() + tableBytes(),
        BOUND_REFINEMENT * labels,
        "the "
            + kind
            + " grid, of "
            + Prose.number(labels)
            + " cells in each of "
            + Prose.count(steps(), "step")
            + ",",
        "give fewer --cells, a shorter --horizon or a longer --time-step");
  }

  private double tableBytes() {
    Map<List<Object>, Double> bytes = new HashMap<>();
    agents.forEach(
        (key, agent) -> {
          Device device = key.device;
          if (!(device.dynamics() instanceof Transition.ClosedForm)) {
            int variables = device.state().size();
            double nodes = Math.pow(boundCells(agent.cells(), variables) + 1.0, variables);
            List<Interval> box = device.state().stream().map(StateVariable::bounds).toList();
            bytes.put(
                List.of(device.dynamics(), box),
                nodes * device.dynamics().controls() * Double.BYTES * (variables + 2));
          }
        });
    double perSignal = bytes.values().stream().mapToDouble(Double::doubleValue).sum();
    return perSignal * TabulatedTransition.tablesFor(signals);
  }
}
