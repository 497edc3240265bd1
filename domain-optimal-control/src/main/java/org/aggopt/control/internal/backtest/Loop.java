package org.aggopt.control.internal.backtest;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Trials;
import org.aggopt.control.internal.bill.Tariff;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.FixedDevice;
import org.aggopt.control.internal.plan.Account;
import org.aggopt.control.internal.plan.Accounts;
import org.aggopt.control.internal.plan.Course;
import org.aggopt.control.internal.plan.Hedge;
import org.aggopt.control.internal.plan.Plan;
import org.aggopt.control.internal.plan.Planning;
import org.aggopt.control.internal.plan.Roster;
import org.aggopt.control.internal.plan.Session;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.vehicle.Demand;
import org.aggopt.control.internal.vehicle.Vehicle;

/**
 * Replans a site at each arrival, knowing only the vehicles that have come, and follows each plan
 * until the next. A plan covers the time until the last of them leaves.
 */
final class Loop {
  /** Batteries and homes are planned at least this often, and for twice as long. */
  private static final Duration DAY = Duration.ofDays(1);

  /** A search for whole decisions gets seconds by default, and a year has thousands of them. */
  private static final double SEARCH_EFFORT = 0.01;

  private final Site site;
  private final Timeline timeline;
  private final Tariff tariff;
  private final Roster roster;
  private final Trials trials;
  private final Deque<Session> coming;

  /** The vehicles that have come, and that a plan can still change anything for. */
  private final List<Session> present = new ArrayList<>();

  /** The site's load: as it was up to the present, and from there on as planned. */
  private final double[] load;

  private final Map<String, List<Course.Span>> delivered = new LinkedHashMap<>();
  private final Map<String, Agent.Replay> replays = new HashMap<>();
  private final List<Double> broken = new ArrayList<>();
  private Accounts accounts = Accounts.NONE;
  private int plans;
  private int rationed;

  /**
   * What the loop did.
   *
   * @param accounts what each device was given
   * @param replays for each device, the worst replay of any of its plans
   * @param rationed so many plans had no room for every need
   * @param broken the times, in steps, of the plans that broke a limit all the same
   */
  record History(
      Accounts accounts,
      Map<String, Agent.Replay> replays,
      int plans,
      int rationed,
      List<Double> broken) {}

  private Loop(Site site, Trials trials) {
    this.site = site;
    this.trials = trials;
    timeline = site.timeline();
    tariff = site.tariff().orElseThrow();
    roster = Roster.of(site).orElseThrow();
    coming =
        new ArrayDeque<>(
            roster.sessionsIn(timeline).stream()
                .sorted(Comparator.comparing(Session::arrival))
                .toList());
    load = new double[site.steps()];
    Arrays.setAll(load, step -> site.baseLoad()[step] - site.availableSolar(step));
  }

  /** The site must have a tariff and a roster. */
  static History run(Site site, Trials trials) {
    return new Loop(site, trials).run();
  }

  private History run() {
    for (double now = 0, next; now < site.steps(); now = next) {
      while (!coming.isEmpty() && timeline.position(coming.getFirst().arrival()) <= now) {
        present.add(coming.removeFirst());
      }
      next = coming.isEmpty() ? site.steps() : timeline.position(coming.getFirst().arrival());
      next = Math.min(next, roster.appliances().isEmpty() ? next : Math.floor(now) + stepsIn(DAY));
      if (!present.isEmpty() || !roster.appliances().isEmpty()) {
        follow(plan(now), now, next);
      }
    }
    Map<String, Account> devices = new LinkedHashMap<>();
    delivered.forEach((id, spans) -> devices.put(id, Account.NEW.with(new Course(spans))));
    return new History(Accounts.NONE.with(devices), replays, plans, rationed, broken);
  }

  /** Limits come before needs: where both cannot be met, vehicles go short. */
  private Plan plan(double now) {
    Plan plan = plan(now, present);
    if (!plan.keepsLimits()
        && present.stream().anyMatch(session -> session.unmetCost() == Vehicle.HARD)) {
      double dear = dearerThanAnyKwh();
      plan =
          plan(
              now,
              present.stream()
                  .map(session -> session.goingShortAt(Math.min(session.unmetCost(), dear)))
                  .toList());
      rationed++;
    }
    if (trials.shouldStop()) {
      throw new InputException(
          "the back-test was stopped at "
              + timeline.inWords(now)
              + ", so it has no bill; give it more time, or a shorter --horizon");
    } else if (!plan.keepsLimits()) {
      broken.add(now);
    }
    plans++;
    return plan;
  }

  private Plan plan(double now, List<Session> known) {
    int from = (int) now;
    double end = from + (roster.appliances().isEmpty() ? 1 : 2 * stepsIn(DAY));
    for (Session session : known) {
      end = Math.max(end, timeline.position(session.departure()));
    }
    int to = (int) Math.ceil(timeline.clip(end));
    Site window =
        site.at(now)
            .with(roster.withSessions(known).with(accounts))
            .between(from, to, Optional.of(tariff.between(from, to, load)));
    window = window.curtailed(accounts.curtailed().means(window.timeline(), 0, window.steps()));
    Planning planning =
        Planning.of(
            Hedge.of(window, new double[to - from]).map(Hedge::site).orElse(window),
            trials.workers());
    boolean isSearch =
        known.stream().anyMatch(session -> session.minKw() > 0)
            || !planning.fleet().sample().stream()
                .allMatch(device -> device.isDivisible() || device instanceof FixedDevice);
    return planning.plan(planning.result(trials, trials.effort() * (isSearch ? SEARCH_EFFORT : 1)));
  }

  /** Books what a plan delivers until the next, and forgets what the next one cannot change. */
  private void follow(Plan plan, double now, double next) {
    Timeline window = plan.site().timeline();
    Accounts planned = plan.accounts();
    System.arraycopy(
        planned.load().means(window, 0, window.steps()), 0, load, (int) now, window.steps());
    double then = timeline.second(next);
    planned
        .devices()
        .forEach(
            (id, account) ->
                delivered
                    .computeIfAbsent(id, unseen -> new ArrayList<>())
                    .addAll(account.course().between(timeline.second(now), then).spans()));
    for (int device = 0; device < plan.fleet().size(); device++) {
      replays.merge(
          plan.fleet().id(device),
          plan.fleet().agent(device).replay(plan.decisions().get(device)),
          (one, other) -> one.share() >= other.share() ? one : other);
    }
    Set<String> served = served(plan);
    present.removeIf(
        session ->
            timeline.position(session.departure()) <= next
                || (served.contains(session.id())
                    && planned.of(session.id()).course().after(then).isEmpty()
                    && session.battery().filter(Demand.Pack::feedsBack).isEmpty()));

    double stepStart = timeline.second(Math.floor(next));
    Map<String, Account> kept = new LinkedHashMap<>();
    planned
        .devices()
        .forEach(
            (id, account) -> {
              Course recent = account.course().after(stepStart);
              if (!recent.isEmpty() || !account.states().isEmpty()) {
                kept.put(id, account.with(recent));
              }
            });
    present.forEach(session -> kept.put(session.id(), planned.of(session.id())));
    accounts = new Accounts(kept, planned.curtailed(), Course.NONE, planned.arrivals());
  }

  private static Set<String> served(Plan plan) {
    return IntStream.range(0, plan.fleet().size())
        .filter(
            device ->
                plan.fleet().agent(device).outcomes(plan.decisions().get(device)).stream()
                    .allMatch(Agent.Outcome::isMet))
        .mapToObj(plan.fleet()::id)
        .collect(Collectors.toSet());
  }

  /** Ten times what a kWh costs that raises every peak of a month, in the dearest tier. */
  private double dearerThanAnyKwh() {
    double perKw = tariff.peaks().stream().mapToDouble(peak -> peak.price().highest()).sum();
    double perKwh = Arrays.stream(tariff.marginalPrices(load)).map(Math::abs).max().orElseThrow();
    return 1 + 10 * (perKwh + perKw / timeline.stepHours());
  }

  private double stepsIn(Duration length) {
    return Math.ceil((double) length.toSeconds() / timeline.step().toSeconds());
  }
}
