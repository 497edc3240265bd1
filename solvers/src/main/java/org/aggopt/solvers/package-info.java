/**
 * Solving from Java: {@link org.aggopt.solvers.Aggopt} and its {@link org.aggopt.solvers.Settings}.
 */
@NullMarked
package org.aggopt.solvers;

import org.jspecify.annotations.NullMarked;
