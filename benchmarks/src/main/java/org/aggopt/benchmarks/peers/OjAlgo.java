package org.aggopt.benchmarks.peers;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.aggopt.benchmarks.peers.LeastSquares.Row;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** ojAlgo's branch and bound, with its default settings. It reports no bound until it ends. */
final class OjAlgo implements Supplier<Answer> {
  private final ExpressionsBasedModel built = new ExpressionsBasedModel();
  private final Expression objective = built.addExpression().weight(1);
  private final int variables;

  OjAlgo(LeastSquares model, Formulation formulation, double limit) {
    variables = model.variables();
    for (int i = 0; i < variables; i++) {
      built.addVariable().binary();
    }
    model.groups().forEach(this::equation);
    switch (formulation) {
      case GRAM -> addGram(model);
      case RESIDUALS -> model.rows().forEach(this::addSquare);
      case ABSOLUTE -> model.rows().forEach(this::addAbsolute);
      case EPIGRAPHS -> throw new IllegalArgumentException("ojAlgo has no quadratic constraints");
    }
    built.options.time_abort = Math.round(1000 * limit);
    built.options.time_suffice = built.options.time_abort;
  }

  @Override
  public Answer get() {
    Optimisation.Result result = built.minimise();
    return new Answer(
        result.getState().name(),
        result.getState().isFeasible()
            ? Answer.onesOf(variables, result::doubleValue)
            : Optional.empty(),
        OptionalDouble.empty());
  }

  private void addGram(LeastSquares model) {
    double[][] gram = model.gram();
    double[] slopes = model.slopes();
    for (int i = 0; i < variables; i++) {
      objective.set(i, slopes[i]);
      for (int j = 0; j < variables; j++) {
        objective.set(i, j, gram[i][j]);
      }
    }
  }

  private void addSquare(Row row) {
    Variable residual = built.addVariable();
    equation(row).set(residual, -1);
    objective.set(residual, residual, 1);
  }

  private void addAbsolute(Row row) {
    equation(row)
        .set(built.addVariable().lower(0).weight(1), 1)
        .set(built.addVariable().lower(0).weight(1), -1);
  }

  private Expression equation(Row row) {
    Expression equation = built.addExpression().level(row.target());
    row.terms().forEach(term -> equation.set(term.variable(), term.coefficient()));
    return equation;
  }
}
