package org.aggopt.control.internal.fleet;

/**
 * The mean powers that a device has had in some steps. The last of them may still be under way.
 *
 * @param first the step of the first power
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Delivered(int first, double[] kw) {
  public static final Delivered NOTHING = new Delivered(0, new double[0]);

  /** The step after the last. */
  public int end() {
    return first + kw.length;
  }

  /** It is 0 in any other step. */
  public double in(int step) {
    return step >= first && step < end() ? kw[step - first] : 0;
  }
}
