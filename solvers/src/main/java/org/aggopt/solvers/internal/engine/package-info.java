/**
 * The agents' side of the paper's Algorithm 3. {@link org.aggopt.solvers.internal.engine.Shard}s
 * hold the agents and their decisions; the operator reaches them only through {@link
 * org.aggopt.solvers.internal.engine.Shards}, with the messages of the protocol package.
 */
@NullMarked
package org.aggopt.solvers.internal.engine;

import org.jspecify.annotations.NullMarked;
