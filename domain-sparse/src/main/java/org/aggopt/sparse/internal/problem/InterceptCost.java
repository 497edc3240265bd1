package org.aggopt.sparse.internal.problem;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.sparse.internal.model.Loss;
import org.aggopt.sparse.internal.model.Sample;
import org.aggopt.sparse.internal.model.Tangent;

/**
 * A floor plus the weighted loss at the best intercept, if the sample has one. So sparse columns
 * need not lose their means. A coordinate beyond the rows costs nothing.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record InterceptCost(Sample sample, double[] target, double floor, int dimension)
    implements SocialCost {
  @Override
  public double value(double[] aggregate) {
    return floor + tangent(aggregate).value();
  }

  @Override
  public void gradient(double[] aggregate, double[] price) {
    System.arraycopy(tangent(aggregate).slopes(), 0, price, 0, target.length);
    Arrays.fill(price, target.length, dimension, 0);
  }

  @Override
  public int block(int coordinate) {
    return coordinate < target.length ? 0 : 1;
  }

  @Override
  public OptionalDouble curvature(int block) {
    double heaviest = block == 0 ? Arrays.stream(sample.weights()).max().orElseThrow() : 0;
    return OptionalDouble.of(sample.loss() == Loss.LOGISTIC ? heaviest / 4 : heaviest);
  }

  private Tangent tangent(double[] aggregate) {
    double[] predictor = Arrays.copyOf(aggregate, target.length);
    if (sample.design().hasIntercept()) {
      double offset = sample.loss().bestOffset(target, sample.weights(), predictor);
      Arrays.setAll(predictor, row -> predictor[row] + offset);
    }
    return sample.loss().at(target, sample.weights(), predictor);
  }
}
