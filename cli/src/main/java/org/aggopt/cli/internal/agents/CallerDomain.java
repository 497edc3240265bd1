package org.aggopt.cli.internal.agents;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Table;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.output.Report;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Result;

/**
 * Minimises Σ cost + ‖Σ contribution − target‖² within limits on the totals. The Python package has
 * checked its arguments, so the files are as this class expects them.
 */
public final class CallerDomain implements Domain {
  /** Only a command line that names it gets it. */
  public static final String NAME = "python-agents";

  /**
   * The operations that a call of a Python function stands for, and an agent of a vectorised one.
   */
  private static final double CALL_EFFORT = 1e5;

  private static final double VECTOR_EFFORT = 1e3;

  /** So many calls hide the time of a message, and still let a time limit be seen soon. */
  private static final int CALL_BATCH = 32;

  /** A vectorised call answers with at most so many numbers, and so many agents. */
  private static final int VECTOR_NUMBERS = 1 << 22;

  private static final int VECTOR_BATCH = 1 << 14;

  private static final Option<Integer> AGENTS = Option.count("agents", 1, "The number of agents.");
  private static final Option<Integer> DIMENSION =
      Option.count("dimension", 1, "The number of coordinates.");
  private static final Option<Path> LIMITS =
      Option.file("limits", "Hard limits on totals: coordinate,lower,upper,name.");
  private static final Option<Path> TARGET =
      Option.file("target", "The wanted total of each coordinate.");
  private static final Option<Boolean> EXACT =
      Option.flag("exact", "Every answer is a best response.");
  private static final Option<Boolean> VECTORIZED =
      Option.flag("vectorized", "One call answers for many agents.");

  private final UnaryOperator<byte[]> caller;

  /** Takes what gets the reply to a question; {@link CallerOracle} describes both. */
  public CallerDomain(UnaryOperator<byte[]> caller) {
    this.caller = caller;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "Agents whose best response is a Python function.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(AGENTS, DIMENSION, LIMITS, TARGET, EXACT, VECTORIZED);
  }

  @Override
  public Instance<Answer> load(Request request) {
    int agents = request.get(AGENTS);
    int dimension = request.get(DIMENSION);
    Optional<double[]> target = request.find(TARGET).map(request.inputs()::vector);
    boolean isVectorized = request.get(VECTORIZED);
    int batch =
        isVectorized ? Math.max(1, Math.min(VECTOR_BATCH, VECTOR_NUMBERS / dimension)) : CALL_BATCH;
    Problem.Builder<Answer> problem =
        Problem.builder(
                agents,
                target.map(Costs::quadratic).orElseGet(() -> Costs.linear(new double[dimension])),
                new CallerOracle(caller, agents, dimension, batch, request.get(EXACT)))
            .privateCosts(true)
            .batches(batch)
            .effort(isVectorized ? VECTOR_EFFORT : CALL_EFFORT);
    request
        .find(LIMITS)
        .ifPresent(file -> addLimits(request.inputs().table(file, "name"), problem));
    return new Totals(problem.build(), target);
  }

  private static void addLimits(Table table, Problem.Builder<Answer> problem) {
    Column lower = table.column("lower");
    Column upper = table.column("upper");
    for (int row = 0; row < table.rows(); row++) {
      problem.limit(
          Limit.of(
              table.column("name").text(row),
              (int) table.column("coordinate").number(row),
              lower.isMissing(row) ? Double.NEGATIVE_INFINITY : lower.number(row),
              upper.isMissing(row) ? Double.POSITIVE_INFINITY : upper.number(row)));
    }
  }

  private record Totals(Problem<Answer> problem, Optional<double[]> target)
      implements Instance<Answer> {
    @Override
    public List<AgentTable<Answer>> tables() {
      return List.of(
          AgentTable.solution(
              List.of("agent", "cost", "answer"),
              (agent, answer, rows) -> rows.add(agent, answer.cost(), answer.number())));
    }

    @Override
    public void report(Result<Answer> result, Report report) {
      double[] total = result.aggregate();
      double[] price = result.price();
      report.table(
          "aggregate.csv",
          List.of("coordinate", "total", "target", "price"),
          rows -> {
            for (int j = 0; j < total.length; j++) {
              rows.add(j, total[j], target.isEmpty() ? Double.NaN : target.get()[j], price[j]);
            }
          });
    }
  }
}
