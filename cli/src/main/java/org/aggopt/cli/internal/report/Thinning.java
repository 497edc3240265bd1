package org.aggopt.cli.internal.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Chart.Scale;
import org.aggopt.api.output.Chart.Style;
import org.aggopt.api.output.Chart.Trace;

/** Chooses the points of a trace to draw, so that no peak and no outlier is lost. */
final class Thinning {
  /** A stretch of a line keeps its lowest point, its highest, and one hole. */
  private static final int KEPT_PER_STRETCH = 3;

  private static final int FINEST_GRID = 512;

  /** Where each point lies along the axes, from 0 to 1; NaN if it cannot be drawn. */
  private final double[] across;

  private final double[] up;

  private Thinning(Chart chart, Trace trace) {
    across = positions(trace.x(), chart.x().scale());
    up = positions(trace.y(), chart.y().scale());
  }

  /** Gives the rising indices of at most {@code most} points, which must be 5 or more. */
  static int[] of(Chart chart, Trace trace, int most) {
    int count = trace.x().length;
    if (count <= most) {
      return IntStream.range(0, count).toArray();
    }
    Thinning thinning = new Thinning(chart, trace);
    BitSet kept = trace.style() == Style.POINTS ? thinning.cloud(most) : thinning.line(most);
    return kept.stream().toArray();
  }

  private BitSet line(int most) {
    int stretches = (most - 2) / KEPT_PER_STRETCH;
    int[] lowest = none(stretches);
    int[] highest = none(stretches);
    int[] hole = none(stretches);
    for (int point = 0; point < across.length; point++) {
      int stretch = cell(across[point], stretches);
      if (Double.isNaN(across[point] + up[point])) {
        hole[stretch] = point;
      } else if (lowest[stretch] < 0) {
        lowest[stretch] = point;
        highest[stretch] = point;
      } else if (up[point] < up[lowest[stretch]]) {
        lowest[stretch] = point;
      } else if (up[point] > up[highest[stretch]]) {
        highest[stretch] = point;
      }
    }
    BitSet kept = new BitSet();
    Stream.of(lowest, highest, hole, new int[] {0, across.length - 1})
        .flatMapToInt(Arrays::stream)
        .filter(point -> point >= 0)
        .forEach(kept::set);
    return kept;
  }

  /** Keeps one point in each cell of the finest grid that leaves few enough. */
  private BitSet cloud(int most) {
    BitSet kept = new BitSet();
    kept.set(0, across.length);
    for (int side = FINEST_GRID; kept.cardinality() > most; side = side * 3 / 4) {
      BitSet taken = new BitSet();
      for (int point = kept.nextSetBit(0); point >= 0; point = kept.nextSetBit(point + 1)) {
        int cell = cell(across[point], side) * side + cell(up[point], side);
        if (Double.isNaN(across[point] + up[point]) || taken.get(cell)) {
          kept.clear(point);
        } else {
          taken.set(cell);
        }
      }
    }
    return kept;
  }

  private static int cell(double position, int cells) {
    return Math.min(cells - 1, (int) (position * cells));
  }

  private static int[] none(int count) {
    int[] points = new int[count];
    Arrays.fill(points, -1);
    return points;
  }

  private static double[] positions(double[] values, Scale scale) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double[] positions = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      positions[k] = scale == Scale.LOG ? Math.log(values[k]) : values[k];
      if (Double.isFinite(positions[k])) {
        low = Math.min(low, positions[k]);
        high = Math.max(high, positions[k]);
      }
    }
    double span = high > low ? high - low : 1;
    for (int k = 0; k < values.length; k++) {
      positions[k] = Double.isFinite(positions[k]) ? (positions[k] - low) / span : Double.NaN;
    }
    return positions;
  }
}
