package org.aggopt.miqp.internal.miqp.prove;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Branching.Node;
import org.aggopt.api.problem.Branching.Visit;

/** A box of the core's variables. It is bounded, narrowed and shifted anew in turn, then cut. */
final class CoreNode implements Node<Double> {
  /** The fewer variables are free, the more can be shifted. It is done anew at this share. */
  private static final double SHRUNK = 0.85;

  private final Scale scale;
  private Quadratic quadratic;
  private Box box;
  private double bound;

  /** Takes the box over. The bound is one on F. */
  CoreNode(Quadratic quadratic, Box box, double bound) {
    this.quadratic = quadratic;
    this.box = box;
    this.bound = bound;
    scale = new Scale(quadratic.model.variables());
  }

  @Override
  public double bound() {
    return scale.toObjective(bound);
  }

  @Override
  public double bytes() {
    return 8.0 * box.size() * (box.size() + 16);
  }

  @Override
  public List<Node<Double>> expand(Visit<Double> visit) {
    do {
      if (hasShrunk()) {
        int[] free = box.free();
        visit.spend(DiagonalShift.work(free.length, quadratic.model.target().length));
        quadratic = quadratic.narrowed(box, visit);
        box = box.select(free);
      }
      visit.spend(box.size() * (box.size() + 100.0));
      quadratic.minimise(box, true, visit);
      Tangent tangent = quadratic.at(box.point);
      SeparableBound separable = SeparableBound.of(quadratic, box, tangent);
      bound = separable.value() > bound ? separable.value() : bound;
      if (bound < scale.cutoff(visit) && roundedValue(tangent) < scale.cutoff(visit)) {
        visit.offer(quadratic.solution(box));
      }
      if (bound >= scale.cutoff(visit) || visit.shouldStop()) {
        return List.of();
      } else if (branchingVariable() < 0) {
        return leaf(visit);
      }
      separable.narrow(scale.cutoff(visit));
    } while (hasShrunk() || branchingVariable() < 0);
    return MeetInTheMiddle.settles(quadratic, box, visit) ? List.of() : cut(branchingVariable());
  }

  private boolean hasShrunk() {
    return box.free().length < SHRUNK * box.size();
  }

  /** {@return F at the values nearest to the point} */
  private double roundedValue(Tangent tangent) {
    double[] steps = new double[box.size()];
    Arrays.setAll(steps, i -> box.nearest(i, box.point[i]) - box.point[i]);
    double value = tangent.value;
    for (int i = 0; i < steps.length; i++) {
      value +=
          steps[i] == 0
              ? 0
              : steps[i] * (tangent.slopes[i] + Kernels.dot(quadratic.gram[i], steps));
    }
    return value;
  }

  /**
   * {@return the free discrete variable whose rounding costs most, or −1 if none is free} If all
   * are at their values, only rounding keeps the node open, and the widest is cut.
   */
  private int branchingVariable() {
    int best = -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < box.size(); i++) {
      if (box.isFree(i) && !box.sets[i].isContinuous()) {
        double x = box.point[i];
        double score = quadratic.gram[i][i] * (x - box.floor(i, x)) * (box.ceiling(i, x) - x);
        score = score > 0 ? score : -1 / (quadratic.norms[i] * (box.upper[i] - box.lower[i]));
        if (best < 0 || score > highest) {
          highest = score;
          best = i;
        }
      }
    }
    return best;
  }

  /** A single solution is settled by the host's own sum; a continuous fit only by its bound. */
  private List<Node<Double>> leaf(Visit<Double> visit) {
    visit.offer(quadratic.solution(box));
    if (box.free().length > 0) {
      visit.leave(bound());
    }
    return List.of();
  }

  private List<Node<Double>> cut(int i) {
    double x = box.point[i];
    double below = box.floor(i, x);
    below = below == box.upper[i] ? box.sets[i].below(below) : below;
    double above = box.sets[i].above(below);
    Box high = box.copy();
    high.narrow(i, above, box.upper[i]);
    box.narrow(i, box.lower[i], below);
    Node<Double> down = new CoreNode(quadratic, box, bound);
    Node<Double> up = new CoreNode(quadratic, high, bound);
    return x - below <= above - x ? List.of(down, up) : List.of(up, down);
  }
}
