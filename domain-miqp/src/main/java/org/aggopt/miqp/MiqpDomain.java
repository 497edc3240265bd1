package org.aggopt.miqp;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.aggopt.api.input.Heap;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.MatrixWithVector;
import org.aggopt.api.input.NamedMatrix;
import org.aggopt.api.linalg.Matrix;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;
import org.aggopt.miqp.internal.miqp.MiqpInstance;
import org.aggopt.miqp.internal.miqp.ValuesText;
import org.aggopt.miqp.internal.miqp.VariablesFile;
import org.aggopt.miqp.internal.miqp.model.Model;
import org.aggopt.miqp.internal.miqp.model.RandomInstance;
import org.aggopt.miqp.internal.miqp.model.ValueSet;

/** The {@code miqp} domain: mixed-integer least squares, from files or generated. */
@AutoService(Domain.class)
public final class MiqpDomain implements Domain {
  private static final Option<Path> MATRIX =
      Option.file("matrix", "The matrix A, with one column per variable.");
  private static final Option<Path> TARGET =
      Option.file("target", "The target y, with one number per row of A.");
  private static final Option<Boolean> TRANSPOSE =
      Option.flag("transpose", "The matrix file has one row per variable.");
  private static final Option<RandomInstance> RANDOM =
      Option.of(
          "random",
          "N[xM]",
          "Generate N variables and M rows (N by default), as the paper does.",
          RandomInstance::parse);
  private static final Option<Long> INSTANCE_SEED =
      Option.seed("instance-seed", "The seed of the generated instance.");
  private static final Option<ValuesText> VALUES =
      Option.of(
              "values",
              "LIST|LO..HI",
              "What each variable may be: a list, such as -1,0,2.5, or the integers of a range.",
              ValuesText::parse)
          .withDefault("0,1");
  private static final Option<Boolean> CONTINUOUS =
      Option.flag(
          "continuous", "Allow every number between the ends of --values, or of --variables.");
  private static final Option<Boolean> INTEGER =
      Option.flag("integer", "Allow only the integers between the bounds of --variables.");
  private static final Option<Path> VARIABLES =
      Option.file("variables", "A row for each variable: name,lower,upper,integer,cost.");

  /** Makes the provider, as {@link java.util.ServiceLoader} does. */
  public MiqpDomain() {}

  @Override
  public String name() {
    return "miqp";
  }

  @Override
  public String description() {
    return "Least squares in binary, integer or bounded variables: min |Ax - y|^2/N^2 + c'x/N.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        MATRIX, TARGET, TRANSPOSE, RANDOM, INSTANCE_SEED, VALUES, CONTINUOUS, INTEGER, VARIABLES);
  }

  @Override
  public Instance<Double> load(Request request) {
    request.refuseTogether(RANDOM, MATRIX, TARGET, TRANSPOSE);
    request.refuseTogether(MATRIX, INSTANCE_SEED);
    request.refuseTogether(INTEGER, VALUES, CONTINUOUS);
    ValueSet values = request.get(VALUES).toSet(request.get(CONTINUOUS));
    MatrixWithVector data = data(request);
    NamedMatrix matrix = data.matrix();
    double[] target = target(request, matrix.matrix(), data.vector());
    ValueSet[] sets = new ValueSet[matrix.matrix().columns()];
    Arrays.fill(sets, values);
    double[] costs = new double[sets.length];
    List<String> names = matrix.columnNames();
    if (request.has(VARIABLES)) {
      VariablesFile file = new VariablesFile(request.get(VARIABLES), matrix, request);
      if (file.hasBounds()) {
        sets = sets(file, request);
      }
      costs = file.costs();
      names = file.names();
    }
    try {
      return new MiqpInstance(new Model(matrix.matrix(), target, sets, costs), names);
    } catch (IllegalArgumentException overflow) {
      throw new InputException(String.valueOf(overflow.getMessage()), overflow);
    }
  }

  private static ValueSet[] sets(VariablesFile file, Request request) {
    request.refuseTogether(VARIABLES, VALUES);
    if (file.saysWhichAreIntegers()) {
      request.refuseTogether(VARIABLES, CONTINUOUS, INTEGER);
    } else if (!request.get(INTEGER) && !request.get(CONTINUOUS)) {
      throw new InputException(
          "%s does not say which variables are integers; give it a column named integer, or add %s or %s for all"
              .formatted(request.get(VARIABLES), INTEGER, CONTINUOUS));
    }
    return file.sets(request.get(INTEGER));
  }

  private static MatrixWithVector data(Request request) {
    if (request.has(MATRIX)) {
      return request
          .inputs()
          .matrixWithVector(request.get(MATRIX), request.get(TRANSPOSE), request.get(TARGET));
    } else if (!request.has(RANDOM)) {
      throw new InputException("give --matrix FILE and --target FILE, or --random N");
    }
    RandomInstance instance = request.get(RANDOM);
    String size = RANDOM + " " + instance.variables() + "x" + instance.rows();
    Heap.require(instance.bytes(), size, "choose a smaller size");
    Matrix matrix = instance.matrix(request.get(INSTANCE_SEED), request.workers());
    return new MatrixWithVector(
        new NamedMatrix(matrix, List.of()), instance.target(request.get(INSTANCE_SEED)));
  }

  private static double[] target(Request request, Matrix matrix, double[] target) {
    if (target.length != matrix.rows()) {
      boolean transposed = request.get(TRANSPOSE);
      String line = transposed ? "column" : "row";
      String fix =
          target.length == matrix.columns()
              ? (transposed ? "leave out " : "if each row is a variable, add ") + TRANSPOSE
              : "give one number per " + line;
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %d numbers, but %s has %d %ss of numbers; %s",
              request.get(TARGET),
              target.length,
              request.get(MATRIX),
              matrix.rows(),
              line,
              fix));
    }
    return target;
  }
}
