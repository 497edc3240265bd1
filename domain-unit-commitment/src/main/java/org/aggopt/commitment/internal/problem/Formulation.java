package org.aggopt.commitment.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Problem;
import org.aggopt.commitment.internal.model.Case;
import org.aggopt.commitment.internal.model.Plan;
import org.aggopt.commitment.internal.model.Prices;
import org.aggopt.commitment.internal.model.Renewable;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.commitment.internal.model.ThermalUnit;

/** The problem of a case, and the way between its decisions and the generators' schedules. */
public final class Formulation {
  /** The rough number of operations that a best response takes for each period. */
  private static final double EFFORT_PER_PERIOD = 200;

  private final Case system;
  private final List<RenewablePool> pools;
  private final Problem<Schedule> problem;

  /** States a case. */
  public Formulation(Case system) {
    this.system = system;
    int periods = system.periods();
    pools =
        IntStream.range(0, system.renewables().isEmpty() ? 0 : periods)
            .mapToObj(t -> new RenewablePool(t, system.renewableRange(t)))
            .toList();
    List<Agent> agents = new ArrayList<>();
    system.units().forEach(unit -> agents.add(new ThermalAgent(unit, periods)));
    agents.addAll(pools);
    AgentOracle oracle = new AgentOracle(agents, meritOrderPrices(system));
    Problem.Builder<Schedule> builder =
        Problem.builder(agents.size(), Costs.linear(new double[2 * periods]), oracle)
            .privateCosts(true)
            .divisible(oracle)
            .splits(agent -> agents.get(agent).whole())
            .linearSets(oracle)
            .ranges(oracle)
            .codec(new ScheduleCodec(agents))
            .effort(EFFORT_PER_PERIOD * periods);
    for (int t = 0; t < periods; t++) {
      double demand = system.demand().at(t);
      builder.limit(Limit.of("demand in period " + (t + 1), t, demand, demand));
    }
    for (int t = 0; t < periods; t++) {
      double reserve = system.reserve().at(t);
      if (reserve > 0) {
        builder.limit(
            Limit.of(
                "reserve in period " + (t + 1), periods + t, reserve, Double.POSITIVE_INFINITY));
      }
    }
    problem = builder.build();
  }

  /** Prices each period's energy at the dearest unit that it needs, if all ran at full load. */
  private static Prices meritOrderPrices(Case system) {
    List<ThermalUnit> byCost =
        system.units().stream()
            .sorted(Comparator.comparingDouble(ThermalUnit::fullLoadCost))
            .toList();
    double[] multipliers = new double[2 * system.periods()];
    for (int t = 0; t < system.periods(); t++) {
      double missing = system.demand().at(t) - system.renewableRange(t).upper();
      for (int k = 0; k < byCost.size() && missing > 0; k++) {
        missing -= byCost.get(k).outputRange(t).upper();
        multipliers[t] = -byCost.get(k).fullLoadCost();
      }
    }
    return new Prices(multipliers);
  }

  /** {@return the problem} */
  public Problem<Schedule> problem() {
    return problem;
  }

  /** {@return every generator's schedule under the agents' decisions} */
  public Plan plan(List<Schedule> decisions) {
    int units = system.units().size();
    List<Schedule> renewables = new ArrayList<>();
    for (Renewable plant : system.renewables()) {
      double[] power = new double[system.periods()];
      Arrays.setAll(power, t -> pools.get(t).share(plant, decisions.get(units + t)));
      renewables.add(Schedule.ofPower(power));
    }
    return new Plan(decisions.subList(0, units), renewables);
  }

  /** {@return the units' schedules as decisions, with renewables giving the rest of the demand} */
  public List<Schedule> decisions(List<Schedule> units) {
    Plan thermal = new Plan(units, List.of());
    List<Schedule> decisions = new ArrayList<>(units);
    for (RenewablePool pool : pools) {
      int period = pool.firstPeriod();
      decisions.add(pool.nearest(system.demand().at(period) - thermal.power(period)));
    }
    return decisions;
  }
}
