package org.aggopt.benchmarks.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPQuadraticObjective;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.aggopt.benchmarks.peers.LeastSquares.Row;

/** SCIP with its default settings, through OR-Tools. The model is built before the clock starts. */
final class Scip implements Supplier<Answer> {
  private final MPModelProto.Builder proto = MPModelProto.newBuilder();
  private final int variables;
  private final MPModelRequest request;

  Scip(LeastSquares model, Formulation formulation, double limit) {
    Loader.loadNativeLibraries();
    variables = model.variables();
    for (int i = 0; i < variables; i++) {
      proto.addVariableBuilder().setLowerBound(0).setUpperBound(1).setIsInteger(true);
    }
    model.groups().forEach(this::equation);
    switch (formulation) {
      case GRAM -> addGram(model);
      case RESIDUALS -> model.rows().forEach(this::addSquare);
      case EPIGRAPHS -> model.rows().forEach(this::addEpigraph);
      case ABSOLUTE -> model.rows().forEach(this::addAbsolute);
    }
    request =
        MPModelRequest.newBuilder()
            .setModel(proto)
            .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
            .setSolverTimeLimitSeconds(limit)
            .setEnableInternalSolverOutput(true)
            .build();
  }

  @Override
  public Answer get() {
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    boolean bounded = response.hasBestObjectiveBound() && response.getBestObjectiveBound() > -1e19;
    return new Answer(
        response.getStatus().name().replace("MPSOLVER_", ""),
        response.getVariableValueCount() > 0
            ? Answer.onesOf(variables, response::getVariableValue)
            : Optional.empty(),
        bounded ? OptionalDouble.of(response.getBestObjectiveBound()) : OptionalDouble.empty());
  }

  private void addGram(LeastSquares model) {
    double[][] gram = model.gram();
    double[] slopes = model.slopes();
    for (int i = 0; i < variables; i++) {
      proto.getVariableBuilder(i).setObjectiveCoefficient(slopes[i]);
      for (int j = i; j < variables; j++) {
        addProduct(i, j, (i == j ? 1 : 2) * gram[i][j]);
      }
    }
    proto.setObjectiveOffset(model.constant());
  }

  private void addSquare(Row row) {
    int residual = residual(row);
    addProduct(residual, residual, 1);
  }

  private void addEpigraph(Row row) {
    int residual = residual(row);
    proto
        .addGeneralConstraintBuilder()
        .getQuadraticConstraintBuilder()
        .addQvar1Index(residual)
        .addQvar2Index(residual)
        .addQcoefficient(1)
        .addVarIndex(penalty())
        .addCoefficient(-1)
        .setUpperBound(0);
  }

  private void addAbsolute(Row row) {
    equation(row)
        .addVarIndex(penalty())
        .addCoefficient(1)
        .addVarIndex(penalty())
        .addCoefficient(-1);
  }

  private void addProduct(int one, int other, double coefficient) {
    if (coefficient != 0) {
      MPQuadraticObjective.Builder objective = proto.getQuadraticObjectiveBuilder();
      objective.addQvar1Index(one).addQvar2Index(other).addCoefficient(coefficient);
    }
  }

  private int residual(Row row) {
    int residual = proto.getVariableCount();
    proto.addVariableBuilder().setLowerBound(row.least()).setUpperBound(row.greatest());
    equation(row).addVarIndex(residual).addCoefficient(-1);
    return residual;
  }

  /** {@return a new variable that is not negative and costs 1} */
  private int penalty() {
    proto.addVariableBuilder().setLowerBound(0).setObjectiveCoefficient(1);
    return proto.getVariableCount() - 1;
  }

  private MPConstraintProto.Builder equation(Row row) {
    MPConstraintProto.Builder equation =
        proto.addConstraintBuilder().setLowerBound(row.target()).setUpperBound(row.target());
    row.terms().forEach(t -> equation.addVarIndex(t.variable()).addCoefficient(t.coefficient()));
    return equation;
  }
}
