package org.aggopt.solvers.check;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Choices;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Ranges;
import org.aggopt.solvers.check.Subject.Known;

/** Holds each known decision against its agent's declared box. */
final class RangesCheck<D> {
  /** How far from a diagonal, in half-widths, a point may seem to be. */
  private static final double OFF_DIAGONAL = 1e-6;

  private final Probe<D> probe;
  private final Survey<D> survey;

  /** The private cost is the last coordinate of both. */
  private final double[] centre;

  private final double[] radius;

  RangesCheck(Probe<D> probe, Survey<D> survey) {
    this.probe = probe;
    this.survey = survey;
    centre = new double[probe.problem().dimension() + 1];
    radius = new double[centre.length];
  }

  String run() {
    Ranges ranges = probe.problem().ranges().orElseThrow(() -> Verdict.skipped("none are given"));
    int count = 0;
    for (Subject<D> subject : survey.subjects()) {
      readBox(ranges, subject.agent());
      for (Known<D> known : subject.known()) {
        checkInside(subject.agent(), known);
        count++;
      }
      ranges.widestGap(subject.agent()).ifPresent(gap -> checkDiagonal(subject, gap));
    }
    return count + " decisions kept to their ranges";
  }

  private void readBox(Ranges ranges, int agent) {
    int last = centre.length - 1;
    Arrays.fill(centre, 0);
    Arrays.fill(radius, 0);
    ranges.range(
        agent,
        (j, value) -> centre[Objects.checkIndex(j, last)] += value,
        (j, value) -> {
          if (radius[Objects.checkIndex(j, last)] != 0 && value != 0) {
            throw Verdict.failed(
                "agent " + agent + " gave coordinate " + j + " two radii; give their sum, once");
          }
          radius[j] += Math.abs(value);
        });
    Interval costs = ranges.privateCostRange(agent).orElse(null);
    if (costs != null && Double.isFinite(costs.upper() - costs.lower())) {
      centre[last] = (costs.lower() + costs.upper()) / 2;
      radius[last] = (costs.upper() - costs.lower()) / 2;
    } else {
      radius[last] = Double.POSITIVE_INFINITY;
    }
  }

  private void checkInside(int agent, Known<D> known) {
    double[] point = point(known);
    for (int j = 0; j < point.length; j++) {
      double reach = radius[j] + Effect.ROUNDING * (Math.abs(centre[j]) + radius[j]);
      if (!(Math.abs(point[j] - centre[j]) <= reach)) {
        throw Verdict.failed(
            "%s of agent %d has %s %s, outside its range of %s to %s; widen the range",
            known,
            agent,
            point[j],
            j == point.length - 1 ? "as its private cost" : "in coordinate " + j,
            centre[j] - radius[j],
            centre[j] + radius[j]);
      }
    }
  }

  /** In units of the half-widths, a diagonal is the multiples of a vector of signs. */
  private void checkDiagonal(Subject<D> subject, double declaredGap) {
    int[] sides =
        IntStream.range(0, radius.length)
            .filter(j -> Double.isFinite(radius[j]) && radius[j] > 1e-6 * Math.abs(centre[j]))
            .toArray();
    if (sides.length == 0) {
      return;
    }
    List<double[]> points = subject.known().stream().map(known -> scaled(known, sides)).toList();
    double[] farthest = Collections.max(points, Comparator.comparingDouble(p -> Math.abs(p[0])));
    for (double[] point : points) {
      for (int k = 0; k < sides.length; k++) {
        double sign = farthest[k] * farthest[0] < 0 ? -1 : 1;
        if (Math.abs(point[k] - sign * point[0]) > OFF_DIAGONAL) {
          throw Verdict.failed(
              "the decisions of agent "
                  + subject.agent()
                  + " lie on no diagonal of its box; leave out widestGap");
        }
      }
    }
    probe.problem().choices().ifPresent(all -> checkGap(subject, all, sides, declaredGap));
  }

  private void checkGap(Subject<D> subject, Choices<D> choices, int[] sides, double declaredGap) {
    int agent = subject.agent();
    DoubleStream inside =
        choices.of(agent).stream()
            .mapToDouble(x -> scaled(new Known<>(x, probe.effect(agent, x)), sides)[0]);
    double[] places = DoubleStream.concat(DoubleStream.of(-1, 1), inside).sorted().toArray();
    for (int k = 1; k < places.length; k++) {
      double gap = (places[k] - places[k - 1]) / 2;
      if (!(gap <= declaredGap + OFF_DIAGONAL)) {
        throw Verdict.failed(
            "agent " + agent + " declares a widestGap of " + declaredGap + ", but has " + gap);
      }
    }
  }

  private double[] scaled(Known<D> known, int[] sides) {
    double[] point = point(known);
    return Arrays.stream(sides).mapToDouble(j -> (point[j] - centre[j]) / radius[j]).toArray();
  }

  private double[] point(Known<D> known) {
    double[] point = Arrays.copyOf(known.effect().contribution(), centre.length);
    point[point.length - 1] = known.effect().privateCost();
    return point;
  }
}
