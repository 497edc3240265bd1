/**
 * The search that mends and improves whole decisions under limits, by moves of several agents that
 * may break a limit for a while. It needs only the oracle, and no HiGHS.
 */
@NullMarked
package org.aggopt.solvers.internal.moves;

import org.jspecify.annotations.NullMarked;
