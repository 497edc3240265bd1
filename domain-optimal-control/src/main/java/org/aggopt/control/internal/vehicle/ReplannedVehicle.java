package org.aggopt.control.internal.vehicle;

import java.util.List;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Delivered;
import org.aggopt.control.internal.fleet.InBlocks;
import org.aggopt.control.internal.fleet.Plug;
import org.aggopt.control.internal.fleet.Resumed;
import org.aggopt.control.internal.fleet.Schedule;

/** A vehicle at its charger: what it has had so far, and the rest as the charger can run it. */
public final class ReplannedVehicle extends Resumed {
  private final Vehicle whole;
  private final Progress progress;
  private final Plug plug;
  private final double pulse;

  /**
   * What the past has done for a vehicle.
   *
   * @param gainedKwh what it gave it
   * @param wearCost the private cost of what it fed back
   * @param roundingKwh it is not short for so little
   */
  public record Progress(Delivered powers, double gainedKwh, double wearCost, double roundingKwh) {}

  /**
   * Joins a past to the rest of a stay.
   *
   * @param whole the vehicle as if nothing were past
   * @param rest a {@link Vehicle}, or one {@link InBlocks}
   * @param pulse what it draws while it runs, as a multiple of its mean in that step
   */
  public ReplannedVehicle(Vehicle whole, Progress progress, Agent rest, Plug plug, double pulse) {
    super(rest, progress.powers, progress.wearCost + forgoneCost(whole, progress, rest));
    this.whole = whole;
    this.progress = progress;
    this.plug = plug;
    this.pulse = pulse;
  }

  private static Vehicle vehicle(Agent rest) {
    return (Vehicle) (rest instanceof InBlocks blocks ? blocks.inner() : rest);
  }

  /** The cost of the needed energy for which it is now too late. */
  private static double forgoneCost(Vehicle whole, Progress progress, Agent rest) {
    double forgone = whole.neededKwh() - progress.gainedKwh - vehicle(rest).neededKwh();
    return whole.mayGoShort() && forgone > progress.roundingKwh ? whole.unmetCost() * forgone : 0;
  }

  /** What it needs over its whole stay. */
  public double neededKwh() {
    return whole.neededKwh();
  }

  /** What it has gained in the past. */
  public double gainedKwh() {
    return progress.gainedKwh;
  }

  @Override
  public Plug plug() {
    return plug;
  }

  @Override
  public String model() {
    return pulse > 1
        ? "a charger that cannot hold a low enough power draws the same energy in each of the fewest steps"
        : rest().model();
  }

  @Override
  public void setPoints(Schedule schedule, SetPoints out) {
    SetPoints pulsed =
        (from, to, kw) -> {
          double begin = Math.max(from, plug.from());
          double length = Math.min(to, plug.to()) - begin;
          double rise = Math.max(pulse, (to - from) / length);
          out.hold(begin, begin + (to - from) / rise, kw * rise);
        };
    rest().setPoints(schedule, pulse == 1 && plug.leastWeight() == 0 ? out : pulsed);
  }

  @Override
  public double shortfallCost(Schedule schedule) {
    return forgoneCost(whole, progress, rest()) + rest().shortfallCost(schedule);
  }

  @Override
  public List<Outcome> outcomes(Schedule schedule) {
    Outcome outcome =
        Outcome.energy(whole.askedKwh(), progress.gainedKwh + vehicle(rest()).gainedKwh(schedule));
    return List.of(
        outcome.miss() > progress.roundingKwh
            ? outcome
            : new Outcome(outcome.quantity(), outcome.asked(), outcome.got(), 0));
  }

  @Override
  public void states(Schedule schedule, States out) {
    rest().states(schedule, out);
  }
}
