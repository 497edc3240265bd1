/**
 * The operator's side of the paper's Algorithm 3: it sends prices, receives sums, and keeps the
 * certificate and the score of the best solution. It holds nothing per agent.
 */
@NullMarked
package org.aggopt.solvers.internal.operator;

import org.jspecify.annotations.NullMarked;
