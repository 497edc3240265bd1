/** The checkpoint file: a solver's state between two iterations, versioned and checksummed. */
@NullMarked
package org.aggopt.solvers.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
