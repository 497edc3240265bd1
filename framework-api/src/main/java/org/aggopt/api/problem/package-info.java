/**
 * An aggregative problem: minimise f((1/N) Σ g_i(x_i)) + (1/N) Σ l_i(x_i). A {@link
 * org.aggopt.api.problem.Problem} needs an {@link org.aggopt.api.problem.Oracle} and a social cost;
 * every other interface here is an optional capability.
 */
@NullMarked
package org.aggopt.api.problem;

import org.jspecify.annotations.NullMarked;
