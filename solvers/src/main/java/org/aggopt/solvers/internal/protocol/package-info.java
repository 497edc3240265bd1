/**
 * The messages between the operator and the shards. They carry prices, step sizes and seeds one
 * way, and sums over agents the other; only the two that serve checkpoints hold anything per agent.
 */
@NullMarked
package org.aggopt.solvers.internal.protocol;

import org.jspecify.annotations.NullMarked;
