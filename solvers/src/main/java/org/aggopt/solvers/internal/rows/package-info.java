/**
 * A problem as the rows of a linear programme: its limited and curved coordinates, as totals over
 * the agents, with decisions as columns. The core and the moves both work in these terms.
 */
@NullMarked
package org.aggopt.solvers.internal.rows;

import org.jspecify.annotations.NullMarked;
