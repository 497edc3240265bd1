package org.aggopt.control.internal.dp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.aggopt.api.device.Device;
import org.aggopt.api.device.StateVariable;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.fleet.StepCosts;
import org.jspecify.annotations.Nullable;

/**
 * A device with a continuous state: a thermostat or a plugin's. Within it, steps count from its
 * first.
 */
final class StateAgent implements Agent {
  private static final int ATTEMPTS = 4;
  private static final int MOST_REPLAYED = 1000;
  private static final double OPERATIONS_PER_MOVE = 20;

  /** How far beyond the bounds, in widths, each search for the nearest schedule lays its cells. */
  private static final double[] REACHES = {0, 0.25, 1, 4};

  private final Device device;
  private final String source;
  private final Discretiser discretiser;
  private final Transition exact;
  private final MinimumDurations modes;
  private final int cells;
  private final int bits;
  private volatile @Nullable Prepared prepared;

  /**
   * What takes time to make, and so is made by the first thread that needs it.
   *
   * @param scalar null if only the sweeps on a grid suit the device
   */
  private record Prepared(
      Schedule uncontrolled, Space space, Grid grid, @Nullable ScalarProgramme scalar) {}

  /** The source names the device in messages. The past holds its controls before its first step. */
  StateAgent(Device device, String source, int[] past, Discretiser discretiser) {
    this.device = device;
    this.source = source;
    this.discretiser = discretiser;
    exact = discretiser.exact(device, source);
    requireIntegrable();
    modes = discretiser.modes(device.dynamics(), past);
    cells = discretiser.cells(device, exact);
    bits = Schedule.bitsFor(modes.controls());
  }

  /** Tries a step of the replay, so that a device too stiff for it is refused before the solve. */
  private void requireIntegrable() {
    Trajectory trial = new Trajectory(device, discretiser.integrated(device, source), 1);
    for (int control = 0; control < device.dynamics().controls() && steps() > 0; control++) {
      trial.preview(control);
    }
  }

  int cells() {
    return cells;
  }

  @Override
  public String model() {
    if (device.dynamics() instanceof Transition.ClosedForm known) {
      return known.model();
    }
    return kind()
        + (exactness() == Exactness.BOUNDED
            ? " devices have a continuous state, and dynamics that their plugin declares affine or monotone"
            : " devices are searched on a grid that proves nothing, as their dynamics are not declared affine or monotone");
  }

  @Override
  public String count(long devices) {
    return device.dynamics() instanceof Transition.ClosedForm known
        ? known.count(devices)
        : Prose.count(devices, kind() + " device");
  }

  @Override
  public Exactness exactness() {
    return device.dynamics().isAffine() || device.dynamics().isMonotone()
        ? Exactness.BOUNDED
        : Exactness.HEURISTIC;
  }

  @Override
  public boolean mayHavePrivateCost() {
    return !isClosedForm();
  }

  private boolean isClosedForm() {
    return device.dynamics() instanceof Transition.ClosedForm;
  }

  /** The memory that a thread needs for this device. */
  double sweepBytes() {
    double bytes = LabelSweep.bytes(device.state().size(), discretiser.steps(), labels());
    double layers = ScalarProgramme.bytes(discretiser.resolution()) * modes.count() * steps();
    return ScalarProgramme.suits(device) ? bytes + layers : bytes;
  }

  double labels() {
    return Math.pow(cells, device.state().size()) * modes.count();
  }

  @Override
  public String kind() {
    return discretiser.kind();
  }

  @Override
  public int firstStep() {
    return discretiser.firstStep();
  }

  @Override
  public int steps() {
    return discretiser.steps();
  }

  @Override
  public double effort() {
    if (ScalarProgramme.suits(device)) {
      double perControl = ScalarProgramme.effort(discretiser.resolution());
      return perControl * modes.count() * modes.controls() * discretiser.steps();
    }
    double perMove = OPERATIONS_PER_MOVE * (isClosedForm() ? 1 : 1 << device.state().size());
    return perMove * labels() * modes.controls() * discretiser.steps();
  }

  @Override
  public Schedule uncontrolled() {
    return prepared().uncontrolled;
  }

  @Override
  public Schedule respond(StepCosts given) {
    StepCosts costs = given.from(firstStep());
    ScalarProgramme scalar = prepared().scalar;
    if (steps() == 0) {
      return uncontrolled();
    } else if (scalar == null) {
      return sweep(costs);
    }
    return scalar
        .cheapest(costs)
        .map(this::pack)
        .filter(found -> isClosedForm() || excess(found) == 0)
        .orElseGet(() -> sweep(costs));
  }

  /** Earlier schedules held the controls of the past too. */
  @Override
  public Schedule carryOver(Schedule earlier, boolean isContinuous) {
    int[] controls = new int[steps()];
    Arrays.setAll(controls, step -> earlier.control(firstStep() + step, bits));
    return admit(controls).orElseGet(() -> nearest(powers(pack(controls))));
  }

  /** The schedule with these controls, if it is feasible. */
  Optional<Schedule> admit(int[] controls) {
    return Optional.of(pack(controls))
        .filter(found -> modes.allows(controls) && excess(found) == 0);
  }

  @Override
  public Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    ScalarProgramme scalar = prepared().scalar;
    return scalar != null && isClosedForm() && steps() <= OnOffModel.MOST_STEPS
        ? Optional.of(new OnOffModel(this, scalar, set))
        : Optional.empty();
  }

  private double excess(Schedule schedule) {
    return prepared().space.stateBounds().excess(follow(schedule, exact));
  }

  /**
   * An interpolated transition may stray from the true one; then the sweep keeps further inside.
   */
  private Schedule sweep(StepCosts costs) {
    Space space = prepared().space;
    Costate costate = new LinearModel(space, costs).costate();
    double margin = 0;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Optional<int[]> controls = new LabelSweep(space).cheapest(costs, costate, margin);
      if (controls.isEmpty()) {
        break;
      }
      Schedule found = pack(controls.get());
      double excess = excess(found);
      if (excess == 0) {
        return found;
      }
      margin = 2 * (margin + excess);
    }
    return uncontrolled();
  }

  @Override
  public double bound(double[] price) {
    return bound(price, () -> false);
  }

  @Override
  public double bound(double[] price, BooleanSupplier shouldStop) {
    ScalarProgramme scalar = prepared().scalar;
    StepCosts costs = StepCosts.linear(price).from(firstStep());
    if (steps() == 0) {
      return 0;
    } else if (scalar != null) {
      return scalar.bound(costs, shouldStop);
    }
    Space space = prepared().space;
    return new BoundSweep(space, prepared().grid, device.dynamics().isAffine())
        .bound(costs, new LinearModel(space, costs).costate());
  }

  @Override
  public void draw(Schedule schedule, double scale, Contribution out) {
    double[] powers = follow(schedule, exact).powers;
    for (int step = 0; step < powers.length; step++) {
      if (powers[step] != 0) {
        out.add(firstStep() + step, scale * powers[step]);
      }
    }
  }

  @Override
  public void states(Schedule schedule, States out) {
    double[][] states = follow(schedule, exact).states;
    for (int layer = 0; layer <= steps(); layer++) {
      for (int variable = 0; variable < states.length; variable++) {
        out.accept(
            firstStep() + layer, device.state().get(variable).name(), states[variable][layer]);
      }
    }
  }

  @Override
  public double privateCost(Schedule schedule) {
    return mayHavePrivateCost() ? follow(schedule, exact).privateCost() : 0;
  }

  @Override
  public Interval enclose(PowerRange out) {
    return new Enclosure(exact, prepared().space.stateBounds())
        .run(modes.controls(), (step, least, most) -> out.accept(firstStep() + step, least, most));
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    double[][] states = follow(schedule, exact).states;
    List<Outcome> outcomes = new ArrayList<>();
    for (int variable = 0; variable < states.length; variable++) {
      StateVariable asked = device.state().get(variable);
      double[] values = states[variable];
      Interval bounds = asked.bounds();
      double last = values[values.length - 1];
      double slack = StateBounds.SLACK * (bounds.upper() - bounds.lower());
      int first = outcomes.size();
      outcomes.add(
          Outcome.atLeast(
              "lowest_" + asked.name(), bounds.lower(), Arrays.stream(values).min().orElseThrow()));
      outcomes.add(
          Outcome.atMost(
              "highest_" + asked.name(),
              bounds.upper(),
              Arrays.stream(values).max().orElseThrow()));
      if (asked.end().lower() > bounds.lower()) {
        outcomes.add(Outcome.atLeast("least_final_" + asked.name(), asked.end().lower(), last));
      }
      if (asked.end().upper() < bounds.upper()) {
        outcomes.add(Outcome.atMost("most_final_" + asked.name(), asked.end().upper(), last));
      }
      outcomes
          .subList(first, outcomes.size())
          .replaceAll(
              it -> it.miss() > slack ? it : new Outcome(it.quantity(), it.asked(), it.got(), 0));
    }
    return outcomes;
  }

  @Override
  public Replay replay(Schedule schedule) {
    StateBounds stateBounds = prepared().space.stateBounds();
    Trajectory planned = follow(schedule, exact);
    Trajectory replayed = follow(schedule, replaying());
    double violation = 0;
    double powerError = 0;
    double share = 0;
    for (int step = 0; step < stateBounds.steps(); step++) {
      powerError = Math.max(powerError, Math.abs(replayed.powers[step] - planned.powers[step]));
      for (int variable = 0; variable < stateBounds.variables(); variable++) {
        double state = replayed.states[variable][step + 1];
        double distance = stateBounds.distance(variable, step + 1, state);
        violation = Math.max(violation, distance);
        share = Math.max(share, distance / stateBounds.width(variable));
      }
    }
    if (powerError > 0) {
      share = Math.max(share, powerError / Math.max(powerError, rating(planned)));
    }
    return new Replay(violation, powerError, share);
  }

  /** On a long horizon a closed form is checked in evenly spread steps, and serves for the rest. */
  private Transition replaying() {
    Transition integrated = discretiser.integrated(device, source);
    int stride = isClosedForm() ? 1 + (discretiser.steps() - 1) / MOST_REPLAYED : 1;
    return (step, control, states, count, out) ->
        (step % stride == 0 ? integrated : exact).move(step, control, states, count, out);
  }

  /** The greatest power, either way, in a plan or under any control at the start. */
  private double rating(Trajectory planned) {
    double rating = Arrays.stream(planned.powers).map(Math::abs).max().orElse(0);
    Trajectory start = new Trajectory(device, exact, 1);
    for (int control = 0; control < modes.controls(); control++) {
      rating = Math.max(rating, Math.abs(start.preview(control)));
    }
    return rating;
  }

  private Prepared prepared() {
    Prepared ready = prepared;
    if (ready == null) {
      ready = prepare();
      prepared = ready;
    }
    return ready;
  }

  /** Finds a schedule that keeps the bounds, or else moves them to the best that it finds. */
  private Prepared prepare() {
    StateBounds stateBounds = new StateBounds(device, discretiser.steps());
    Trajectory reference = lazy(stateBounds);
    for (int pass = 0; pass < REACHES.length && stateBounds.excess(reference) > 0; pass++) {
      Space space = new Space(exact, modes, stateBounds, cells);
      Trajectory searched =
          follow(pack(new LabelSweep(space).leastExcess(REACHES[pass]).orElseThrow()), exact);
      reference =
          stateBounds.excess(searched) < stateBounds.excess(reference) ? searched : reference;
    }
    stateBounds.admit(reference);
    Grid grid =
        new Grid(stateBounds.hull(device), Discretiser.boundCells(cells, stateBounds.variables()));
    Space space = new Space(discretiser.quick(device, exact, grid), modes, stateBounds, cells);
    boolean isScalar = ScalarProgramme.suits(device);
    Interval range = stateBounds.hull(device).get(0);
    return new Prepared(
        pack(reference.controls),
        space,
        grid,
        isScalar ? new ScalarProgramme(space, range, discretiser.resolution()) : null);
  }

  /** In each step, the first control that is nearest to the bounds, and then to the end. */
  private Trajectory lazy(StateBounds stateBounds) {
    Trajectory trajectory = new Trajectory(device, exact, stateBounds.steps());
    int mode = modes.start();
    for (int layer = 1; layer <= stateBounds.steps(); layer++) {
      int best = 0;
      double[] least = {Double.POSITIVE_INFINITY};
      for (int control = 0; control < modes.controls(); control++) {
        if (modes.after(control)[mode] != MinimumDurations.FORBIDDEN) {
          trajectory.preview(control);
          double[] excess = {
            stateBounds.excess(trajectory, layer, layer),
            stateBounds.excess(trajectory, layer, stateBounds.steps())
          };
          if (Arrays.compare(excess, least) < 0) {
            best = control;
            least = excess;
          }
        }
      }
      trajectory.take(best);
      mode = modes.after(best)[mode];
    }
    return trajectory;
  }

  private Trajectory follow(Schedule schedule, Transition transition) {
    Trajectory trajectory = new Trajectory(device, transition, discretiser.steps());
    for (int step = 0; step < discretiser.steps(); step++) {
      trajectory.take(schedule.control(step, bits));
    }
    return trajectory;
  }

  private Schedule pack(int[] controls) {
    return Schedule.of(controls, controls.length, bits);
  }
}
