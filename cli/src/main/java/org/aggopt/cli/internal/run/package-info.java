/** Runs a solve, from its options to its result. It knows no console and no output folder. */
@NullMarked
package org.aggopt.cli.internal.run;

import org.jspecify.annotations.NullMarked;
