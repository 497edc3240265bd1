package org.aggopt.control.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one device was given, and what the last plan meant to give it. Times are in seconds since
 * the epoch.
 *
 * @param arrival when the stay that was planned for began; −∞ for a device that is always there
 * @param departure when that stay was to end
 * @param metered up to this time its powers add up to a meter's reading
 * @param states its known states in order of time: as planned, or as a sensor read them
 * @param declared the state that its file gave for the start, which tells when the file changes
 * @param profile the id of its charging profile, or 0 if it has had none
 */
public record Account(
    Course course,
    double arrival,
    double departure,
    double metered,
    List<State> states,
    List<Double> declared,
    int profile) {
  static final double NEVER = Double.NEGATIVE_INFINITY;
  public static final Account NEW =
      new Account(Course.NONE, NEVER, Double.POSITIVE_INFINITY, NEVER, List.of(), List.of(), 0);

  /** The values of a device's state variables at a time. */
  public record State(double time, List<Double> values, boolean isMeasured) {}

  public Account with(Course powers) {
    return new Account(powers, arrival, departure, metered, states, declared, profile);
  }

  public Account withProfile(int id) {
    return new Account(course, arrival, departure, metered, states, declared, id);
  }

  Account withStates(List<State> known, List<Double> start) {
    return new Account(course, arrival, departure, metered, known, start, profile);
  }

  /**
   * Takes in a stay as it is listed today. If it overlaps the planned one, it is that one, and what
   * was planned outside it never flowed. Otherwise the planned one stays on the books as past.
   */
  Account during(double from, double to) {
    if (from >= departure || to <= arrival) {
      return new Account(course.before(from), from, to, NEVER, List.of(), List.of(), profile);
    }
    Course kept = course.until(Math.min(arrival, from), course.between(from, to));
    return new Account(kept, from, to, metered, states, declared, profile);
  }

  /** Takes in a meter's reading of the energy drawn since the arrival. */
  public Account metering(double time, double kwh, double maxKw) {
    double to = Math.min(time, departure);
    double booked = course.between(arrival, metered).kwh();
    Course read =
        metered > arrival && metered < to && kwh >= booked
            ? course.metered(metered, to, kwh - booked, maxKw)
            : course.metered(arrival, to, kwh, maxKw);
    return new Account(read, arrival, departure, to, states, declared, profile);
  }

  /** Takes in a sensor's reading, which outdates all that was expected from then on. */
  public Account sensing(double time, List<Double> values) {
    return withStates(
        Stream.concat(
                states.stream().filter(state -> state.time < time),
                Stream.of(new State(time, values, true)))
            .toList(),
        declared);
  }

  /**
   * Takes in the state that a device's file gives today. A new one is meant for the start of
   * today's horizon, and outdates what earlier plans expected.
   */
  Account declaring(List<Double> start) {
    return withStates(declared.equals(start) ? states : List.of(), start);
  }

  /** The last state, planned or measured, up to a time. */
  public Optional<State> knownBy(double time) {
    return states.stream().filter(state -> state.time <= time).reduce((earlier, later) -> later);
  }

  /** The last state that a sensor read, up to a time. */
  Optional<State> measuredBy(double time) {
    return states.stream()
        .filter(state -> state.isMeasured && state.time <= time)
        .reduce((earlier, later) -> later);
  }
}
