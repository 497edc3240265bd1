package org.aggopt.control.internal.appliance;

import java.util.List;
import org.aggopt.api.device.Parameters;
import org.aggopt.control.internal.dp.Discretiser;
import org.aggopt.control.internal.dp.Reached;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Require;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.storage.StepLaw;
import org.aggopt.control.internal.storage.Storage;
import org.aggopt.control.internal.storage.StorageAgent;

/** A stationary battery, which ends with at least {@code endKwh}. */
public record Battery(Storage storage, double startKwh, double endKwh) implements Appliance {
  public static final String KIND = "battery";

  static Battery read(Parameters row) {
    double capacity = Require.positive(row, "capacity_kwh");
    double kw = Require.notNegative(row, "power_kw");
    Storage storage =
        Storage.read(
            row,
            capacity,
            kw,
            Require.notNegative(row, "max_discharge_kw", kw),
            row.number("efficiency"));
    return new Battery(
        storage.withLeak(
            Require.between("self_discharge_per_h", row.number("self_discharge_per_h", 0), 0, 1)),
        Require.between("start_kwh", row.number("start_kwh"), 0, capacity),
        Require.between("end_kwh", row.number("end_kwh"), 0, capacity));
  }

  @Override
  public List<String> names() {
    return List.of(StorageAgent.CHARGE);
  }

  @Override
  public double[] start() {
    return new double[] {startKwh};
  }

  @Override
  public boolean finishesSteps() {
    return false;
  }

  @Override
  public Reached advance(String source, double[] state, double kw, double hours, double[] signals) {
    double kwh = within(new StepLaw(storage, hours, 1).after(within(state[0]), kw));
    return new Reached(new double[] {kwh}, storage.wearPerKwh() * hours * Math.max(0, -kw), 0);
  }

  @Override
  public Agent agent(Discretiser discretiser, String source, double[] state, int... past) {
    return agent(discretiser.timeline(), discretiser.from(), state[0]);
  }

  /** Its agent from a time on, in steps, at which it holds a charge. */
  public StorageAgent agent(Timeline timeline, double from, double kwh) {
    return BatteryAgent.of(this, timeline, from, within(kwh));
  }

  private double within(double kwh) {
    return Math.max(0, Math.min(storage.capacityKwh(), kwh));
  }
}
