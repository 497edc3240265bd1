package org.aggopt.control.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.aggopt.control.internal.appliance.Appliance;
import org.aggopt.control.internal.dp.Discretiser;
import org.aggopt.control.internal.dp.Reached;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Delivered;
import org.aggopt.control.internal.fleet.Plug;
import org.aggopt.control.internal.fleet.Resumed;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Timeline;

/** An appliance that goes on from the state to which its account has brought it. */
final class ResumedAppliance extends Resumed {
  private final List<String> names;
  private final boolean finishesSteps;

  /** Its state at the start of each step that has begun. */
  private final List<double[]> states;

  private ResumedAppliance(Agent rest, Delivered past, Walk walk) {
    super(rest, past, walk.cost);
    names = walk.listed.device().names();
    states = walk.states;
    finishesSteps = walk.listed.device().finishesSteps();
  }

  /** Makes an appliance's agent, which is planned from the time at which the discretiser starts. */
  static Agent of(
      Appliances kind, Appliances.Listed listed, Account account, Discretiser discretiser) {
    Appliance device = listed.device();
    Timeline timeline = discretiser.timeline();
    int begun = (int) Math.ceil(discretiser.from());
    double until = timeline.second(device.finishesSteps() ? begun : discretiser.from());
    Walk walk = new Walk(kind, listed, account, timeline, until);
    Agent rest =
        device.agent(discretiser, listed.source(), walk.state, walk.controls.build().toArray());
    return begun == 0
        ? rest
        : new ResumedAppliance(
            rest, new Delivered(0, account.course().before(until).means(timeline, 0, begun)), walk);
  }

  @Override
  public Plug plug() {
    return finishesSteps ? Plug.ALWAYS : rest().plug();
  }

  @Override
  public double spentKw(int step) {
    return finishesSteps ? 0 : past().in(step);
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    return rest().outcomes(schedule);
  }

  @Override
  public void states(Schedule schedule, States out) {
    for (int step = 0; step < states.size(); step++) {
      for (int variable = 0; variable < names.size(); variable++) {
        out.accept(step, names.get(variable), states.get(step)[variable]);
      }
    }
    rest()
        .states(
            schedule,
            (step, name, value) -> {
              if (step >= states.size()) {
                out.accept(step, name, value);
              }
            });
  }

  /**
   * Follows the delivered powers from the last state that is known at the start of the horizon.
   * Each later reading of a sensor overrules what they have led to.
   */
  private static final class Walk {
    final Appliances.Listed listed;
    final List<double[]> states = new ArrayList<>();
    final IntStream.Builder controls = IntStream.builder();
    double[] state;
    double cost;

    /** The power from each time on. */
    private final NavigableMap<Double, Double> powers = new TreeMap<>();

    private final NavigableMap<Double, double[]> known = new TreeMap<>();

    Walk(
        Appliances kind,
        Appliances.Listed listed,
        Account account,
        Timeline timeline,
        double until) {
      this.listed = listed;
      double start = timeline.second(0);
      for (Account.State read : account.states()) {
        if (read.time() <= (read.isMeasured() ? until : start)
            && read.values().size() == listed.device().names().size()) {
          known.put(read.time(), read.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
      }
      if (known.floorKey(start) == null) {
        known.put(kind.timeline().second(0), listed.device().start());
      }
      double time = known.floorKey(start);
      state = known.floorEntry(start).getValue();
      powers.put(time, 0.0);
      for (Course.Span span : account.course().between(time, until).spans()) {
        powers.put(span.from(), span.kw());
        powers.put(span.to(), 0.0);
      }
      for (int step = (int) Math.floor(timeline.position(time)); time < until; step++) {
        if (step >= 0) {
          states.add(state);
        }
        double end = Math.min(until, timeline.second(step + 1));
        int row = (int) Math.max(0, kind.timeline().position(timeline.second(step)));
        controls.add(follow(time, end, kind.signals()[row], step >= 0));
        time = end;
      }
    }

    /** Goes through a part of one step, and gives the control that it ends under. */
    private int follow(double from, double to, double[] signals, boolean counts) {
      int control = 0;
      for (double time = from, next; time < to; time = next) {
        next = Math.min(to, Math.min(after(powers, time), after(known, time)));
        double kw = powers.floorEntry(time).getValue();
        Reached reached =
            listed.device().advance(listed.source(), state, kw, (next - time) / 3600, signals);
        state = known.getOrDefault(next, reached.state());
        cost += counts ? reached.cost() : 0;
        control = reached.control();
      }
      return control;
    }

    private static double after(NavigableMap<Double, ?> times, double time) {
      Double next = times.higherKey(time);
      return next == null ? Double.POSITIVE_INFINITY : next;
    }
  }
}
