package org.aggopt.control.internal.site;

import org.aggopt.api.problem.Limit;

/**
 * A limit of the problem, and what it stands for.
 *
 * @param node the node whose load it bounds
 * @param step the step in which it does, or the first of a demand window
 */
public record Row(Kind kind, int node, int step, Limit limit) {
  /** The first three are the user's; the others define the site's own variables. */
  public enum Kind {
    SITE_LIMIT,
    EXPORT_LIMIT,
    NODE_LIMIT,
    IMPORT,
    PEAK,
    BILL
  }
}
