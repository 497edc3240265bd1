package org.aggopt.control.internal.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.result.Result;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Delivered;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.ListedFleet;
import org.aggopt.control.internal.fleet.Plug;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.output.Outlook;
import org.aggopt.control.internal.plan.Planning;
import org.aggopt.control.internal.plan.Roster;
import org.aggopt.control.internal.plan.Session;
import org.aggopt.control.internal.site.ControlOracle;
import org.aggopt.control.internal.site.Formulation;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.vehicle.Vehicle;

/**
 * A site as it would have run without foresight.
 *
 * @param followed the site with each device held to what the {@link Loop} gave it
 * @param outlook what it knew, and what hindsight would have done
 */
public record Backtest(Planning followed, Outlook outlook) {
  /** The site must have a tariff and a roster. */
  public static Backtest of(Planning whole, Trials trials) {
    Site site = whole.site();
    Loop.History history = Loop.run(site, trials);
    Fleet fleet = followedFleet(whole, history);
    Formulation formulation = Formulation.of(site, fleet, trials.workers());

    List<String> notes = new ArrayList<>();
    notes.add(
        "It took "
            + Prose.count(history.plans(), "plan")
            + ", each knowing a vehicle only from its arrival. Departures, needs, loads, solar power and prices were taken as known.");
    if (history.rationed() > 0) {
      notes.add(
          "In "
              + Prose.count(history.rationed(), "plan")
              + " the limits left no room for every need.");
    }
    if (!history.broken().isEmpty()) {
      notes.add(
          Prose.count(history.broken().size(), "plan")
              + " foresaw a broken limit even so, first at "
              + site.timeline().inWords(history.broken().get(0))
              + ".");
    }
    return new Backtest(
        new Planning(fleet, formulation, ControlOracle.problemOf(fleet, formulation).build()),
        new Outlook(
            site.tariff(), notes, Optional.of(hindsight(site, fleet, trials)), Optional.empty()));
  }

  private static Fleet followedFleet(Planning whole, Loop.History history) {
    Site site = whole.site();
    Roster roster = Roster.of(site).orElseThrow().with(history.accounts());
    Fleet ended = roster.fleet(site.at(site.steps()));
    ListedFleet fleet = new ListedFleet();
    for (int index = 0; index < whole.fleet().size(); index++) {
      Agent device = whole.fleet().baseline(index);
      String id = whole.fleet().id(index);
      int first = device.firstStep();
      double[] powers =
          history.accounts().of(id).course().means(site.timeline(), first, first + device.steps());
      Plug plug =
          new Plug(0, Double.POSITIVE_INFINITY, whole.fleet().agent(index).plug().phases(), 1);
      fleet.add(
          id,
          whole.fleet().node(index),
          new FollowedDevice(
              new Delivered(first, powers),
              ended.agent(index),
              plug,
              history.replays().getOrDefault(id, new Agent.Replay(0, 0))),
          device);
    }
    return fleet;
  }

  /**
   * A replan may switch a charger at any instant, so hindsight may give it any mean power. It owes
   * a vehicle with a hard need only what the loop gave it, or its bound would not be one for the
   * loop.
   */
  private static Outlook.Hindsight hindsight(Site site, Fleet followed, Trials trials) {
    Roster roster = Roster.of(site).orElseThrow();
    List<Session> sessions = roster.sessionsIn(site.timeline());
    List<Session> owed =
        IntStream.range(0, sessions.size())
            .mapToObj(index -> owed(sessions.get(index), followed.agent(index)))
            .toList();
    Planning planning =
        Planning.of(site.with(roster.withSessions(owed).modulating()), trials.workers());
    Result<Schedule> result = planning.result(trials, trials.effort());
    return new Outlook.Hindsight(planning.formulation().load(result.aggregate()), result);
  }

  private static Session owed(Session session, Agent followed) {
    Agent.Outcome outcome = followed.outcomes(followed.uncontrolled()).get(0);
    return outcome.isMet() || session.unmetCost() < Vehicle.HARD || outcome.asked() <= 0
        ? session
        : session.staying(
            session.arrival(),
            session.departure(),
            session.kwh() * outcome.got() / outcome.asked());
  }
}
