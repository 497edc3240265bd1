/**
 * What the paper proves of a problem before it is solved: its constants, bounds on the gap between
 * the problem and its relaxation, and what each algorithm guarantees. Start from {@link
 * org.aggopt.solvers.theory.Theory}.
 */
@NullMarked
package org.aggopt.solvers.theory;

import org.jspecify.annotations.NullMarked;
