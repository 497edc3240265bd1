/**
 * The domain behind Python's {@code solve_agents}, whose best responses come from a function in the
 * process at the other end of the pipe.
 */
@NullMarked
package org.aggopt.cli.internal.agents;

import org.jspecify.annotations.NullMarked;
