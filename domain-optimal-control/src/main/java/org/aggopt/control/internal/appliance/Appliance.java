package org.aggopt.control.internal.appliance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.aggopt.api.device.Device;
import org.aggopt.api.device.DeviceType;
import org.aggopt.api.device.Parameters;
import org.aggopt.api.device.StateVariable;
import org.aggopt.control.internal.dp.Discretiser;
import org.aggopt.control.internal.dp.Reached;
import org.aggopt.control.internal.fleet.Agent;

/** A battery, a thermostat or a plugin's device, before it is put on the time steps. */
public interface Appliance {
  /** The names of its state variables. */
  List<String> names();

  /** Their values at the start, as its row gives them. */
  double[] start();

  /** Whether it keeps its control to the end of a step that has begun. */
  boolean finishesSteps();

  /**
   * Follows a power that it held for some time, whatever its rating and its bounds are today.
   *
   * @param source its file and line, for messages
   */
  Reached advance(String source, double[] state, double kw, double hours, double[] signals);

  /**
   * Makes the agent that plans it from the time at which its kind's discretiser starts.
   *
   * @param state its state at that time
   * @param past its {@link Reached#control} in each step before
   */
  Agent agent(Discretiser discretiser, String source, double[] state, int... past);

  /**
   * A kind of appliance.
   *
   * @param signals the series that it reads
   * @param reader reads a row, or throws an {@link IllegalArgumentException} that says what is
   *     wrong
   */
  record Kind(String name, List<String> signals, Function<Parameters, Appliance> reader) {
    public static final Kind BATTERY = new Kind(Battery.KIND, List.of(), Battery::read);
    public static final Kind THERMOSTAT = of(new Thermostat.Type());

    /** That of a plugin. */
    public static Kind of(DeviceType type) {
      return new Kind(type.name(), type.signals(), row -> new Switched(type.create(row)));
    }
  }

  /** One that follows a differential equation under a few controls. */
  record Switched(Device device) implements Appliance {
    @Override
    public List<String> names() {
      return device.state().stream().map(StateVariable::name).toList();
    }

    @Override
    public double[] start() {
      return device.state().stream().mapToDouble(StateVariable::start).toArray();
    }

    @Override
    public boolean finishesSteps() {
      return true;
    }

    @Override
    public Reached advance(
        String source, double[] state, double kw, double hours, double[] signals) {
      return Reached.of(device, source, state, kw, hours, signals);
    }

    @Override
    public Agent agent(Discretiser discretiser, String source, double[] state, int... past) {
      List<StateVariable> variables = new ArrayList<>();
      for (StateVariable given : device.state()) {
        variables.add(
            new StateVariable(given.name(), state[variables.size()], given.bounds(), given.end()));
      }
      return discretiser.agent(new Device(device.dynamics(), variables), source, past);
    }
  }
}
