package org.aggopt.control.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.output.Report;
import org.aggopt.api.output.Tally;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Result;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.ocpp.Profiles;
import org.aggopt.control.internal.output.CostReport;
import org.aggopt.control.internal.output.FleetTotals;
import org.aggopt.control.internal.output.LimitReport;
import org.aggopt.control.internal.output.LoadReport;
import org.aggopt.control.internal.output.Loads;
import org.aggopt.control.internal.read.BadRows;
import org.aggopt.control.internal.read.EarlierPlan;
import org.aggopt.control.internal.site.ControlOracle;
import org.aggopt.control.internal.site.Formulation;
import org.aggopt.control.internal.site.LeastLimit;
import org.aggopt.control.internal.site.Ledger;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.ties.TieBreaker;

/** A fleet at a site, and the files that describe its schedule. */
final class ControlInstance implements Instance<Schedule> {
  private static final List<String> OUTCOME_COLUMNS =
      List.of("device", "kind", "quantity", "asked", "got", "miss");

  private final Fleet fleet;
  private final Formulation formulation;
  private final Site site;
  private final BadRows badRows;
  private final Optional<Profiles> profiles;
  private final List<LeastLimit> leastLimits;
  private final Problem<Schedule> problem;
  private final Loads.Names names;

  ControlInstance(
      Fleet fleet, Formulation formulation, BadRows badRows, Optional<Profiles> profiles) {
    this(
        fleet,
        formulation,
        badRows,
        profiles,
        ControlOracle.problemOf(fleet, formulation)
            .refiner(new TieBreaker(fleet, formulation))
            .build(),
        List.of());
  }

  private ControlInstance(
      Fleet fleet,
      Formulation formulation,
      BadRows badRows,
      Optional<Profiles> profiles,
      Problem<Schedule> problem,
      List<LeastLimit> leastLimits) {
    this.fleet = fleet;
    this.formulation = formulation;
    this.badRows = badRows;
    this.profiles = profiles;
    this.problem = problem;
    this.leastLimits = leastLimits;
    site = formulation.site();
    names = new Loads.Names(site.network());
  }

  @Override
  public Problem<Schedule> problem() {
    return problem;
  }

  @Override
  public List<AgentTable<Schedule>> tables() {
    String[] times = new String[site.steps()];
    Arrays.setAll(times, site.timeline()::label);
    List<AgentTable<Schedule>> tables = new ArrayList<>();
    tables.add(
        AgentTable.solution(
            List.of("device", "time", "power_kw"),
            (agent, schedule, rows) -> {
              if (agent < fleet.size()) {
                String id = fleet.id(agent);
                fleet.agent(agent).draw(schedule, 1, (step, kw) -> rows.add(id, times[step], kw));
              }
            }));
    tables.add(outcomes("devices.csv", outcome -> true));
    tables.add(outcomes(FleetTotals.UNMET_FILE, outcome -> !outcome.isMet()));
    profiles.ifPresent(wanted -> tables.addAll(wanted.tables()));
    return tables;
  }

  private AgentTable<Schedule> outcomes(String fileName, Predicate<Agent.Outcome> isListed) {
    return new AgentTable<>(
        fileName,
        OUTCOME_COLUMNS,
        (index, schedule, rows) -> {
          if (index >= fleet.size()) {
            return;
          }
          Agent agent = fleet.agent(index);
          for (Agent.Outcome outcome : agent.outcomes(schedule)) {
            if (isListed.test(outcome)) {
              rows.add(
                  fleet.id(index),
                  agent.kind(),
                  outcome.quantity(),
                  outcome.asked(),
                  outcome.got(),
                  outcome.isMet() ? 0.0 : outcome.miss());
            }
          }
        });
  }

  @Override
  public Optional<List<Schedule>> warmStart(Path folder, Inputs inputs) {
    List<Schedule> near = new EarlierPlan(folder, inputs, site.timeline()).nearest(fleet);
    return Optional.of(new Ledger(fleet, formulation, near).settled());
  }

  @Override
  public Instance<Schedule> diagnose(Result<Schedule> result, Trials trials) {
    return new ControlInstance(
        fleet,
        formulation,
        badRows,
        profiles,
        problem,
        LeastLimit.find(fleet, formulation, result, trials));
  }

  @Override
  public void tally(int agent, Schedule schedule, Tally tally) {
    Loads loads = new Loads(tally, formulation, names);
    if (agent >= fleet.size()) {
      loads.add(formulation.variables().get(agent - fleet.size()), schedule);
      return;
    }
    Schedule uncontrolled = fleet.agent(agent).uncontrolled();
    loads.add(fleet.agent(agent), fleet.node(agent), schedule, uncontrolled);
    new FleetTotals(tally).add(fleet, agent, schedule, uncontrolled);
    profiles.ifPresent(wanted -> wanted.tally(agent, schedule, tally));
  }

  @Override
  public void report(Result<Schedule> result, Report report) {
    FleetTotals totals = new FleetTotals(report.tally());
    Loads.Totals loads = new Loads(report.tally(), formulation, names).totals(result.aggregate());
    totals.reportDevices(fleet, site, report);
    new CostReport(site, loads, totals, report).write();
    LimitReport limits = new LimitReport(formulation, loads, result, report);
    limits.write(leastLimits, totals.hasHardNeeds());
    new LoadReport(formulation, loads, report).write(result.price(), limits.tightestNodes());
    totals.reportChecks(fleet, report);
    profiles.ifPresent(wanted -> wanted.report(report, result.excess().isEmpty()));
    badRows.report(report);
  }
}
