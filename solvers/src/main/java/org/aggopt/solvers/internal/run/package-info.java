/** One solve from start to end: the choice of method, its loop, its checkpoints and its result. */
@NullMarked
package org.aggopt.solvers.internal.run;

import org.jspecify.annotations.NullMarked;
