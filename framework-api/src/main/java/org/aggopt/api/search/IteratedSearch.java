package org.aggopt.api.search;

/**
 * Iterated local search: from a local optimum, the anchor, kick and descend again and again. An
 * outcome that is better becomes the anchor.
 *
 * @param <S> a state to come back to
 */
public abstract class IteratedSearch<S> {
  /** Makes a search. */
  protected IteratedSearch() {}

  /** {@return the objective at the present state} */
  protected abstract double value();

  /** {@return the least gain that is more than rounding} */
  protected abstract double tolerance();

  /** {@return the present state} */
  protected abstract S save();

  /**
   * Goes back to a state.
   *
   * @param state what {@link #save} gave
   */
  protected abstract void restore(S state);

  /** Disturbs the present state, and descends to a local optimum. */
  protected abstract void kick();

  /**
   * Decides when to stop.
   *
   * @param failures the kicks in a row that did not beat the best state
   * @return whether to kick again
   */
  protected abstract boolean goesOn(int failures);

  /** Improves a new best state by means that are too costly for every kick. */
  protected void deepen() {}

  /**
   * Gives up the outcome of a kick.
   *
   * @param anchor the state to go on from
   */
  protected void retreat(S anchor) {
    restore(anchor);
  }

  /**
   * Searches from the present state, and ends at the best one.
   *
   * @param patience after more kicks than this have failed at one anchor, a worse one is taken
   */
  protected final void iterate(int patience) {
    S best = save();
    S anchor = best;
    double least = value();
    double anchored = least;
    int sinceAnchor = 0;
    for (int sinceBest = 0; goesOn(sinceBest++); ) {
      kick();
      if (value() < least - tolerance()) {
        deepen();
        best = save();
        least = value();
        sinceBest = 0;
      }
      if (value() < anchored - tolerance() || ++sinceAnchor > patience) {
        anchor = save();
        anchored = value();
        sinceAnchor = 0;
      } else {
        retreat(anchor);
      }
    }
    restore(best);
  }
}
