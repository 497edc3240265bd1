package org.aggopt.control.internal.appliance;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.storage.Storage;
import org.aggopt.control.internal.storage.StorageAgent;

/** A {@link Battery} from some time to the end of the horizon. */
final class BatteryAgent extends StorageAgent {
  /**
   * One that leaks only creeps up to the most that it can reach, and the last trifle would have any
   * price. So if it cannot reach its end, it may stay below that by this share of its capacity.
   */
  private static final double NEARLY = 1e-6;

  private final Battery battery;
  private final Timeline timeline;

  private BatteryAgent(
      Battery battery, Timeline timeline, double from, Storage storage, double kwh, double endKwh) {
    super(
        from,
        timeline.steps(),
        timeline.stepHours(),
        storage,
        new Storage.Task(kwh, Math.max(0, endKwh), storage.capacityKwh(), 0));
    this.battery = battery;
    this.timeline = timeline;
  }

  /** Its floor and its end give way to what it can reach from the charge that it has. */
  static BatteryAgent of(Battery battery, Timeline timeline, double from, double kwh) {
    Storage asked = battery.storage();
    Storage given = asked.withFloor(Math.min(asked.floorKwh(), battery.startKwh()));
    Reach reach = new BatteryAgent(battery, timeline, from, given, kwh, 0).reach();
    boolean creeps =
        given.leakPerHour() > 0
            && battery.endKwh() > reach.mostKwh() + NEARLY * given.capacityKwh() / 1000;
    double end =
        Math.min(battery.endKwh(), reach.mostKwh() - (creeps ? NEARLY * given.capacityKwh() : 0));
    return new BatteryAgent(battery, timeline, from, given.withFloor(reach.floorKwh()), kwh, end);
  }

  @Override
  public String kind() {
    return Battery.KIND;
  }

  @Override
  public String count(long devices) {
    return Prose.count(devices) + (devices == 1 ? " battery" : " batteries");
  }

  @Override
  public String model() {
    return "batteries take any power, one way in a step";
  }

  /** It idles for as long as it can: it only makes up for its leak, and reaches its end. */
  @Override
  public Schedule uncontrolled() {
    return follow(new double[steps()]);
  }

  /**
   * Earlier schedules began with the horizon. Unless they were continuous, their controls 1 to 4
   * charged at so many quarters of the power, and 5 to 8 discharged, until it was full or empty.
   */
  @Override
  public Schedule carryOver(Schedule earlier, boolean isContinuous) {
    double[] powers = new double[timeline.steps()];
    if (isContinuous && storage().leakPerHour() == 0 && storage().taperFrom() == 1) {
      Storage symmetric = storage().withPowers(maxKw(), maxKw(), 0);
      powers = new BatteryAgent(battery, timeline, 0, symmetric, 0, 0).powers(earlier);
    } else {
      for (int step = 0; step < powers.length; step++) {
        int control = earlier.control(step, 4);
        powers[step] = maxKw() * (control <= 4 ? control : 4 - control) / 4;
      }
    }
    double[] ahead = Arrays.copyOfRange(powers, firstStep(), powers.length);
    Arrays.setAll(ahead, index -> ahead[index] * cover(index));
    return follow(ahead);
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    double[] kwh = charges(powers(schedule));
    DoubleSummaryStatistics range = Arrays.stream(kwh).summaryStatistics();
    double capacity = storage().capacityKwh();
    List<Outcome> outcomes =
        List.of(
            Outcome.atLeast(
                "lowest_" + CHARGE, battery.storage().floorKwh(), rounded(range.getMin())),
            Outcome.atMost("highest_" + CHARGE, capacity, rounded(range.getMax())),
            Outcome.atLeast(
                "least_final_" + CHARGE, battery.endKwh(), rounded(kwh[kwh.length - 1])));
    return outcomes.subList(0, battery.endKwh() > 0 ? 3 : 2);
  }

  private double rounded(double kwh) {
    return Math.max(0, Math.min(storage().capacityKwh(), kwh));
  }
}
