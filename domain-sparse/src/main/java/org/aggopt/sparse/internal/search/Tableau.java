package org.aggopt.sparse.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.sparse.internal.model.Subset;

/**
 * The Gram matrix G swept on a subset S: H = (G_SS)⁻¹, the regression W = H G_S· of every column on
 * the subset, and what is left of each column's squared length. These price every addition, removal
 * and swap in constant time. A feature enters or leaves by a rank-one update, in O(|S| p).
 */
final class Tableau {
  /** Each removal magnifies rounding by the feature's collinearity; this much forces a rebuild. */
  private static final double MOST_WEAR = 1e8;

  private static final double WEAR_PER_REMOVAL = 1e5;

  /** A feature of the subset, with its rows of G, W and H. */
  private static final class Member {
    final int feature;
    final double[] gram;
    final double[] regression;
    double[] inverse = new double[0];

    Member(int feature, double[] gram, double[] regression) {
      this.feature = feature;
      this.gram = gram;
      this.regression = regression;
    }
  }

  private final GramColumns gram;
  private final List<Member> members = new ArrayList<>();
  private final double[] leftover;
  private final int[] places;
  private double wear;

  Tableau(GramColumns gram) {
    this.gram = gram;
    leftover = new double[gram.features()];
    places = new int[gram.features()];
    clear();
  }

  /** Sweeps on a subset's features instead; gives the subset in the order of the places here. */
  Subset moveTo(Subset subset) {
    boolean[] stays = new boolean[members.size()];
    for (int feature : subset.features()) {
      if (holds(feature)) {
        stays[places[feature]] = true;
      }
    }
    for (int a = stays.length - 1; a >= 0; a--) {
      if (!stays[a]) {
        remove(a);
      }
    }
    if (wear > MOST_WEAR || members.isEmpty()) {
      clear();
    }
    int[] entering = Arrays.stream(subset.features()).filter(j -> !holds(j)).toArray();
    double[][] columns = gram.columns(entering);
    for (int k = 0; k < entering.length; k++) {
      add(entering[k], columns[k]);
    }
    int[] order = new int[subset.size()];
    for (int a = 0; a < order.length; a++) {
      order[places[subset.feature(a)]] = a;
    }
    return subset.select(order);
  }

  boolean holds(int feature) {
    return places[feature] >= 0;
  }

  int place(int feature) {
    return places[feature];
  }

  /** A member's row of G; not to be changed. */
  double[] gramRow(int place) {
    return members.get(place).gram;
  }

  /** A member's row of W; not to be changed. */
  double[] regression(int place) {
    return members.get(place).regression;
  }

  /** A member's row of H, by place; not to be changed. */
  double[] inverse(int place) {
    return members.get(place).inverse;
  }

  /** The squared length of a column's part outside the span of the subset. */
  double leftover(int feature) {
    return Math.max(leftover[feature], GramColumns.JITTER * gram.diagonal(feature));
  }

  /** G on the features of a subset, of which at most one is no member. */
  double[][] hessian(Subset subset) {
    double[][] hessian = new double[subset.size()][subset.size()];
    for (int a = 0; a < hessian.length; a++) {
      int feature = subset.feature(a);
      if (holds(feature)) {
        double[] row = gramRow(places[feature]);
        for (int b = 0; b < hessian.length; b++) {
          hessian[a][b] = row[subset.feature(b)];
        }
      } else {
        for (int b = 0; b < hessian.length; b++) {
          hessian[a][b] =
              b == a ? gram.diagonal(feature) : gramRow(places[subset.feature(b)])[feature];
        }
      }
    }
    gram.spend(4.0 * hessian.length * hessian.length);
    return hessian;
  }

  private void add(int feature, double[] column) {
    int size = members.size();
    double[] row = column.clone();
    double[] along = new double[size + 1];
    for (int a = 0; a < size; a++) {
      along[a] = regression(a)[feature];
      Kernels.addScaled(-along[a], gramRow(a), row);
    }
    along[size] = -1;
    double weight = 1 / Math.max(row[feature], GramColumns.JITTER * gram.diagonal(feature));
    for (int j = 0; j < row.length; j++) {
      leftover[j] -= row[j] * weight * row[j];
      row[j] *= weight;
    }
    for (int a = 0; a < size; a++) {
      Kernels.addScaled(-along[a], row, regression(a));
    }
    members.add(new Member(feature, column, row));
    places[feature] = size;
    for (int a = 0; a <= size; a++) {
      Member member = members.get(a);
      member.inverse = Arrays.copyOf(member.inverse, size + 1);
      Kernels.addScaled(along[a] * weight, along, member.inverse);
    }
    gram.spend((2.0 * size + 4) * row.length);
  }

  private void remove(int place) {
    Member leaving = members.remove(place);
    places[leaving.feature] = -1;
    double weight = 1 / leaving.inverse[place];
    for (int j = 0; j < leftover.length; j++) {
      leftover[j] += leaving.regression[j] * weight * leaving.regression[j];
    }
    for (int a = 0; a < members.size(); a++) {
      Member member = members.get(a);
      double share = member.inverse[place] * weight;
      Kernels.addScaled(-share, leaving.regression, member.regression);
      Kernels.addScaled(-share, leaving.inverse, 0, member.inverse, 0, members.size() + 1);
      System.arraycopy(member.inverse, place + 1, member.inverse, place, members.size() - place);
      member.inverse[members.size()] = 0;
      places[member.feature] = a;
    }
    wear += WEAR_PER_REMOVAL + gram.diagonal(leaving.feature) / weight;
    gram.spend((members.size() + 2.0) * leftover.length);
  }

  private void clear() {
    members.clear();
    Arrays.fill(places, -1);
    Arrays.setAll(leftover, gram::diagonal);
    wear = 0;
  }
}
