/**
 * The agents that prices leave unsettled, solved together by HiGHS. A {@link
 * org.aggopt.solvers.internal.core.Core} is the programme; the master, the dive, the neighbourhoods
 * and the tree are the four uses of it, and {@link org.aggopt.solvers.internal.core.CoreSteps}
 * offers them to {@code auto}. Its duals are only a price, and its points are replayed.
 */
@NullMarked
package org.aggopt.solvers.internal.core;

import org.jspecify.annotations.NullMarked;
