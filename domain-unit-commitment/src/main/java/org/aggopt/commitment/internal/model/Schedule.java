package org.aggopt.commitment.internal.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one generator does in each period: whether it is on, its MW, and its reserve. Immutable. */
public final class Schedule {
  private final boolean[] on;
  private final double[] power;
  private final double[] reserve;

  /** Keeps the arrays, which must not change afterwards. */
  public Schedule(boolean[] on, double[] power, double[] reserve) {
    this.on = on;
    this.power = power;
    this.reserve = reserve;
  }

  /** {@return the schedule of a plant that is on whenever it gives power, and holds no reserve} */
  public static Schedule ofPower(double... power) {
    boolean[] on = new boolean[power.length];
    for (int t = 0; t < on.length; t++) {
      on[t] = power[t] > 0;
    }
    return new Schedule(on, power.clone(), new double[power.length]);
  }

  /** {@return the weighted mean of schedules with one commitment} */
  public static Schedule mix(List<Schedule> schedules, double[] weights) {
    Schedule first = schedules.get(0);
    double[] power = first.power.clone();
    double[] reserve = first.reserve.clone();
    // Adding differences keeps exactly those values on which all agree.
    for (int k = 1; k < weights.length; k++) {
      Schedule other = schedules.get(k);
      for (int t = 0; t < power.length; t++) {
        power[t] += weights[k] * (other.power[t] - first.power[t]);
        reserve[t] += weights[k] * (other.reserve[t] - first.reserve[t]);
      }
    }
    Arrays.setAll(power, t -> Math.max(0, power[t]));
    Arrays.setAll(reserve, t -> Math.max(0, reserve[t]));
    return new Schedule(first.on, power, reserve);
  }

  /** {@return the number of periods} */
  public int periods() {
    return on.length;
  }

  /** {@return whether the generator is on in a period} */
  public boolean isOn(int period) {
    return on[period];
  }

  /** {@return a copy of the commitment: whether the generator is on, by period} */
  public boolean[] commitment() {
    return on.clone();
  }

  /** {@return whether another schedule is on in the same periods} */
  public boolean hasCommitmentOf(Schedule other) {
    return Arrays.equals(on, other.on);
  }

  /** {@return the output in a period, in MW} */
  public double power(int period) {
    return power[period];
  }

  /** {@return the spinning reserve in a period, in MW} */
  public double reserve(int period) {
    return reserve[period];
  }

  /** {@return the MW of all periods, added up} */
  public double energy() {
    return Arrays.stream(power).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Schedule that
        && hasCommitmentOf(that)
        && Arrays.equals(power, that.power)
        && Arrays.equals(reserve, that.reserve);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Arrays.hashCode(on) + Arrays.hashCode(power)) + Arrays.hashCode(reserve);
  }

  @Override
  public String toString() {
    return "on %s, power %s, reserve %s"
        .formatted(Arrays.toString(on), Arrays.toString(power), Arrays.toString(reserve));
  }
}
