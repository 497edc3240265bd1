package org.aggopt.control.internal.appliance;

import java.time.Duration;
import java.util.List;
import org.aggopt.api.device.Device;
import org.aggopt.api.device.DeviceType;
import org.aggopt.api.device.Parameters;
import org.aggopt.api.device.StateVariable;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.dp.Transition;
import org.aggopt.control.internal.fleet.Require;

/** A home with an on/off heat pump: C θ' = (outdoor − θ)/R + cop · power · u. */
public record Thermostat(
    double resistance, double capacity, double kw, double cop, Duration minOn, Duration minOff)
    implements Transition.ClosedForm {
  public static final String KIND = "thermostat";

  @Override
  public int controls() {
    return 2;
  }

  @Override
  public void derivative(double[] state, int control, double[] signals, double[] rate) {
    rate[0] = ((signals[0] - state[0]) / resistance + cop * kw * control) / capacity;
  }

  @Override
  public double power(double[] state, int control, double[] signals) {
    return kw * control;
  }

  @Override
  public Duration minimumDuration(int control) {
    return control == 0 ? minOff : minOn;
  }

  @Override
  public boolean isAffine() {
    return true;
  }

  @Override
  public Transition transition(double stepHours, double[][] signals) {
    double approach = -StrictMath.expm1(-stepHours / (resistance * capacity));
    return (step, control, states, count, out) -> {
      double steady = signals[step][0] + resistance * cop * kw * control;
      double[] temperature = states[0];
      double[] change = out.change[0];
      for (int k = 0; k < count; k++) {
        change[k] = approach * (steady - temperature[k]);
        out.power[k] = kw * control;
        out.cost[k] = 0;
      }
    };
  }

  @Override
  public String model() {
    return "heat pumps are on or off, with a continuous temperature";
  }

  @Override
  public String count(long devices) {
    return Prose.count(devices, KIND);
  }

  /**
   * Reads thermostats. A home ends at least as warm as {@code end_c}, or if it is cooled, as cool.
   */
  public static final class Type implements DeviceType {
    @Override
    public String name() {
      return KIND;
    }

    @Override
    public List<String> signals() {
      return List.of("outdoor");
    }

    @Override
    public Device create(Parameters row) {
      Thermostat home =
          new Thermostat(
              Require.positive(row, "r_c_per_kw"),
              Require.positive(row, "c_kwh_per_c"),
              Require.notNegative(row, "power_kw"),
              row.number("cop"),
              minutes(row, "min_on_minutes"),
              minutes(row, "min_off_minutes"));
      double least = row.number("min_c");
      double most = row.number("max_c");
      if (most <= least) {
        throw new IllegalArgumentException("max_c must be above min_c");
      }
      StateVariable temperature =
          StateVariable.of("temperature_c", row.number("start_c"), least, most);
      double end =
          Require.between("end_c", row.number("end_c", home.cop < 0 ? most : least), least, most);
      return Device.of(
          home, home.cop < 0 ? temperature.endingIn(least, end) : temperature.endingIn(end, most));
    }

    private static Duration minutes(Parameters row, String column) {
      return Duration.ofSeconds(
          Math.round(60 * Require.between(column, row.number(column, 0), 0, 1e6)));
    }
  }
}
