package org.aggopt.control.internal.plan;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.vehicle.Demand;

/**
 * A vehicle's stay, as the user gave it.
 *
 * @param minKw NaN if none is given
 * @param battery its battery, if anything is known of it
 */
public record Session(
    String id,
    int node,
    Instant arrival,
    Instant departure,
    double kwh,
    double maxKw,
    double minKw,
    double unmetCost,
    Optional<Demand.Pack> battery,
    Charger charger) {

  /** A stay at the site itself that asks for what a demand does. */
  public static Session of(String id, Demand demand, Timeline timeline, Charger charger) {
    return new Session(
        id,
        Network.SITE,
        timeline.instant(demand.arrival()),
        timeline.instant(demand.departure()),
        demand.kwh(),
        demand.maxKw(),
        demand.minKw(),
        demand.unmetCost(),
        demand.battery(),
        charger);
  }

  public Session named(String name) {
    return new Session(
        name, node, arrival, departure, kwh, maxKw, minKw, unmetCost, battery, charger);
  }

  /** The same vehicle in another stay. */
  public Session staying(Instant from, Instant to, double energyKwh) {
    return new Session(id, node, from, to, energyKwh, maxKw, minKw, unmetCost, battery, charger);
  }

  /** The same stay, in which each kWh that it does not get costs so much. */
  public Session goingShortAt(double cost) {
    return new Session(id, node, arrival, departure, kwh, maxKw, minKw, cost, battery, charger);
  }

  /** The same stay, at a charger that has no minimum power. */
  Session modulating() {
    return new Session(
        id, node, arrival, departure, kwh, maxKw, Double.NaN, unmetCost, battery, charger);
  }

  /** The same time of day and length, on the date of {@code start}. */
  public Session foldedOnto(Instant start, ZoneId zone) {
    Instant moved =
        start
            .atZone(zone)
            .toLocalDate()
            .atTime(arrival.atZone(zone).toLocalTime())
            .atZone(zone)
            .toInstant();
    return staying(moved, moved.plus(Duration.between(arrival, departure)), kwh);
  }

  public boolean isOutside(Timeline timeline) {
    return isCut(timeline)
        && (timeline.position(departure) <= 0 || timeline.position(arrival) >= timeline.steps());
  }

  public boolean isCut(Timeline timeline) {
    return timeline.position(arrival) < 0 || timeline.position(departure) > timeline.steps();
  }

  /** Ends the stay with the horizon, and asks for no more than it had time for by then. */
  public Session endingWith(Timeline timeline) {
    double hours = (timeline.steps() - timeline.position(arrival)) * timeline.stepHours();
    return timeline.position(departure) <= timeline.steps()
        ? this
        : staying(arrival, timeline.instant(timeline.steps()), Math.min(kwh, maxKw * hours));
  }

  /** A stay that outlasts the horizon asks for the horizon's share of its energy. */
  public Demand on(Timeline timeline) {
    double from = timeline.position(arrival);
    double to = timeline.position(departure);
    return new Demand(
        timeline.clip(from),
        timeline.clip(to),
        timeline.stepHours(),
        to > timeline.steps() ? kwh * (timeline.steps() - from) / (to - from) : kwh,
        maxKw,
        minKw,
        unmetCost,
        battery);
  }
}
