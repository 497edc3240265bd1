package org.aggopt.control.internal.fleet;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.LinearSet;
import org.aggopt.api.problem.LinearSets;

/** One device on the fleet's time steps. Powers are means over a step, in kW. */
public interface Agent {
  /** The name of its kind, such as {@code ev}. */
  String kind();

  /** So many devices of its kind, in words. */
  String count(long devices);

  /** The model that its bound holds for, as a clause; the same for all that are alike. */
  String model();

  /** What {@link #respond} and {@link #bound} guarantee. */
  Exactness exactness();

  boolean mayHavePrivateCost();

  /** The first step in which it may draw. */
  default int firstStep() {
    return 0;
  }

  /** The number of steps, from the first on, in which it may draw. */
  int steps();

  /** What it does when nobody coordinates it. Always feasible. */
  Schedule uncontrolled();

  /** The cheapest feasible schedule that its dynamic programme finds, private cost included. */
  Schedule respond(StepCosts costs);

  /** Responds to price · p + scale · stiffness · (p − the current power)². */
  default Schedule move(Schedule current, double[] price, double[] stiffness, double scale) {
    PowerBuffer anchor = PowerBuffer.of(price.length);
    draw(current, 1, anchor);
    try {
      return respond(new StepCosts(price, stiffness, scale, anchor.powers()));
    } finally {
      anchor.clear();
    }
  }

  /** A value that price · power + private cost is below for no feasible schedule. */
  double bound(double[] price);

  /** The same, or a lower value if it is told to stop and that comes sooner. */
  default double bound(double[] price, BooleanSupplier shouldStop) {
    return bound(price);
  }

  /** Adds its non-zero powers, times a scale, by rising step. */
  void draw(Schedule schedule, double scale, Contribution out);

  /** Its power in each of its steps. */
  default double[] powers(Schedule schedule) {
    double[] powers = new double[steps()];
    int first = firstStep();
    draw(schedule, 1, (step, power) -> powers[step - first] = power);
    return powers;
  }

  double privateCost(Schedule schedule);

  /** Whether it must get its energy at any cost, though a cost for going short could be given. */
  default boolean hasHardEnergyNeed() {
    return false;
  }

  /** The part of the private cost that is for energy not delivered. */
  default double shortfallCost(Schedule schedule) {
    return 0;
  }

  /** Encloses its power in each step, and returns an interval that holds its private cost. */
  Interval enclose(PowerRange out);

  /** The rough number of operations in {@link #respond}. */
  double effort();

  /** What it asked for and what it gets. */
  List<Outcome> outcomes(Schedule schedule);

  /**
   * Tells its states at the start of each of its steps, and after the last; none if it has none.
   */
  default void states(Schedule schedule, States out) {}

  /** Follows a schedule on the true dynamics, apart from the code that planned it. */
  Replay replay(Schedule schedule);

  /** When and on which phases it draws what is still to come. */
  default Plug plug() {
    return Plug.ALWAYS;
  }

  /** The part of its mean power in a step that it drew before its {@link #plug} begins. */
  default double spentKw(int step) {
    return 0;
  }

  /** What its charger or converter is to be told, in order of time; nothing if it has none. */
  default void setPoints(Schedule schedule, SetPoints out) {}

  /** States its schedules as a linear model, if it has one. The coordinates are the steps. */
  default Optional<LinearSets.Points<Schedule>> state(LinearSet set) {
    return Optional.empty();
  }

  /** The schedule nearest to some powers, which start at its first step. */
  default Schedule nearest(double[] powers) {
    return respond(StepCosts.near(firstStep(), powers));
  }

  /**
   * Turns a schedule of release 0.1.0 or 0.2.0 into the nearest of today's.
   *
   * @param isContinuous whether the user asks for continuous charging
   */
  default Schedule carryOver(Schedule earlier, boolean isContinuous) {
    return replay(earlier).share() <= 1e-9 ? earlier : nearest(powers(earlier));
  }

  /** Whether some of its schedules mix: those that no {@link #cut} divides. */
  default boolean isDivisible() {
    return false;
  }

  /** Whether all its schedules mix. */
  default boolean isConvex() {
    return false;
  }

  /**
   * A power strictly between two that its schedules take in its {@code index}th step, if those do
   * not mix; else NaN.
   */
  default double cut(int index, double low, double high) {
    return high - low > 10 * PowerWindow.ROUNDING ? (low + high) / 2 : Double.NaN;
  }

  /** The weighted mean of schedules that mix. */
  default Schedule mix(List<Schedule> schedules, double[] weights) {
    return schedules.get(0);
  }

  /** A window in which all schedules mix with this one, and with each other. */
  default PowerWindow classOf(Schedule schedule) {
    double[] powers = powers(schedule);
    return new PowerWindow(firstStep(), powers, powers);
  }

  /** Receives a power to hold between two times, in steps from the start of the horizon. */
  @FunctionalInterface
  interface SetPoints {
    void hold(double from, double to, double kw);
  }

  /** Receives the value of a state variable at the start of a step. */
  @FunctionalInterface
  interface States {
    void accept(int step, String name, double value);
  }

  /** Receives the least and the greatest power of a step. */
  @FunctionalInterface
  interface PowerRange {
    void accept(int step, double least, double most);
  }

  /** A value that was asked for, the one reached, and how far that is on the wrong side. */
  record Outcome(String quantity, double asked, double got, double miss) {
    /** The quantity that is the energy delivered to a device. */
    public static final String ENERGY = "energy_kwh";

    private static final double TOLERANCE = 1e-6;

    public static Outcome atLeast(String quantity, double asked, double got) {
      return new Outcome(quantity, asked, got, Math.max(0, asked - got));
    }

    /** An energy that is missed only by rounding is shown as delivered. */
    public static Outcome energy(double asked, double got) {
      Outcome outcome = atLeast(ENERGY, asked, got);
      return outcome.isMet() && got <= asked + TOLERANCE ? atLeast(ENERGY, asked, asked) : outcome;
    }

    public static Outcome atMost(String quantity, double asked, double got) {
      return new Outcome(quantity, asked, got, Math.max(0, got - asked));
    }

    public boolean isMet() {
      return miss <= TOLERANCE * Math.max(1, Math.abs(asked) / 100);
    }
  }

  /**
   * The worst that a replay found.
   *
   * @param violation how far a state leaves what the plan promised, in the state's unit
   * @param powerError how far a step's power is from the plan's, in kW
   * @param share the worse of the two, as a share of the state's range or the device's power
   */
  record Replay(double violation, double powerError, double share) {
    /** The kW and the kWh of a device that states no size. */
    private static final double USUAL_SIZE = 10;

    public Replay(double violation, double powerError) {
      this(violation, powerError, Math.max(violation, powerError) / USUAL_SIZE);
    }
  }
}
