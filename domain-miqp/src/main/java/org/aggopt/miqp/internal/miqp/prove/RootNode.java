package org.aggopt.miqp.internal.miqp.prove;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Branching.Node;
import org.aggopt.api.problem.Branching.Visit;
import org.aggopt.api.problem.Workers;
import org.aggopt.miqp.internal.miqp.model.Model;
import org.aggopt.miqp.internal.miqp.model.ValueSet;

/**
 * The whole problem. For any vector r, F(x) ≥ 2rᵀ(Ax − y) − ‖r‖² + N cᵀx, which is linear in x. At
 * the r of the best price, most variables cannot leave an end of their set without raising this to
 * the cutoff. The others are the core.
 */
public final class RootNode implements Node<Double> {
  /** The Gram matrix of a larger core takes too much memory, and its tree would never end. */
  private static final int LARGEST_CORE = 2500;

  private static final int COLUMNS_PER_TASK = 64;

  private final Model model;
  private final List<Double> best;
  private final double[] price;

  public RootNode(Model model, List<Double> best, double[] price) {
    this.model = model;
    this.best = best;
    this.price = price;
  }

  @Override
  public double bound() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public List<Node<Double>> expand(Visit<Double> visit) {
    Scale scale = new Scale(model.variables());
    visit.spend(model.variables() * (model.dotWork() + 100));
    if (visit.shouldStop()) {
      return List.of();
    }
    Box all = wholeBox();
    SeparableBound linear = linearBound(all, visit.workers());
    if (linear.value() >= scale.cutoff(visit)) {
      return List.of();
    }
    linear.narrow(scale.cutoff(visit));
    int[] core = all.free();
    if (core.length > LARGEST_CORE) {
      visit.leave(scale.toObjective(linear.value()));
      return List.of();
    }
    visit.spend(
        (model.variables() + core.length * (core.length + 3.0)) / 2 * model.dotWork()
            + DiagonalShift.work(core.length, model.target().length));
    if (visit.shouldStop()) {
      return List.of();
    }
    Quadratic quadratic = Quadratic.of(model, all, visit);
    Box box = all.select(core);
    if (Arrays.stream(box.sets).anyMatch(set -> set.size() > 2)) {
      quadratic.minimise(box, false, visit);
    }
    return List.of(new CoreNode(quadratic, box, linear.value()));
  }

  /** A variable whose column is 0 is fixed at once, where it costs least. */
  private Box wholeBox() {
    int count = model.variables();
    Box box = new Box(new ValueSet[count], new double[count], new double[count], new double[count]);
    for (int i = 0; i < count; i++) {
      ValueSet set = model.set(i);
      box.sets[i] = set;
      box.lower[i] = set.lower();
      box.upper[i] = set.upper();
      box.point[i] = set.nearest(best.get(i));
      if (model.squaredNorm(i) == 0) {
        double cost = model.cost(i);
        double value = cost == 0 ? box.point[i] : cost < 0 ? set.upper() : set.lower();
        box.narrow(i, value, value);
      }
    }
    return box;
  }

  private SeparableBound linearBound(Box box, Workers workers) {
    int count = model.variables();
    double[] residual = new double[price.length];
    Kernels.addScaled(count / 2.0, price, residual);
    double[] slopes = new double[count];
    workers.forEach(
        1 + (count - 1) / COLUMNS_PER_TASK,
        task -> {
          for (int i = task * COLUMNS_PER_TASK;
              i < Math.min(count, (task + 1) * COLUMNS_PER_TASK);
              i++) {
            slopes[i] = 2 * model.matrix().dot(i, residual) + count * model.cost(i);
          }
        });
    double rounding = Tangent.rounding(model);
    double norm = Math.sqrt(Kernels.dot(residual, residual));
    double height = -2 * Kernels.dot(residual, model.target()) - norm * norm;
    double error =
        rounding * norm * (2 * Math.sqrt(Kernels.dot(model.target(), model.target())) + norm);
    double[] errors = new double[count];
    for (int i = 0; i < count; i++) {
      errors[i] =
          rounding * (2 * Math.sqrt(model.squaredNorm(i)) * norm + count * Math.abs(model.cost(i)));
      height += slopes[i] * box.point[i];
      error += errors[i] * Math.abs(box.point[i]);
    }
    return new SeparableBound(box, height - error, slopes, errors, new double[count]);
  }
}
