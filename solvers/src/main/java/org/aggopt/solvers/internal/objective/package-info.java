/**
 * The function that the solvers descend: the social cost, made to respect limits by multipliers.
 */
@NullMarked
package org.aggopt.solvers.internal.objective;

import org.jspecify.annotations.NullMarked;
