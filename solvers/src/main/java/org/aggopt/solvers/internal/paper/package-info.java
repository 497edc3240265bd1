/**
 * The paper's algorithms. They reach the agents only through messages, so each runs unchanged on
 * threads and on a cluster.
 */
@NullMarked
package org.aggopt.solvers.internal.paper;

import org.jspecify.annotations.NullMarked;
