/**
 * Least squares over discrete decisions, as two domains. In {@code miqp} each variable is an agent
 * that contributes its column of A times its value; {@link org.aggopt.miqp.Miqp} states such a
 * problem from Java. In {@code choice} each agent contributes one line of its menu.
 */
@NullMarked
package org.aggopt.miqp;

import org.jspecify.annotations.NullMarked;
