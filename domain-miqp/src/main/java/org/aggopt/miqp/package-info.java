/**
 * Mixed-integer least squares: minimise ‖Ax − y‖²/N² + cᵀx/N. Each variable is an agent that
 * contributes its column of A times its value. {@link org.aggopt.miqp.Miqp} states such a problem
 * from Java.
 */
@NullMarked
package org.aggopt.miqp;

import org.jspecify.annotations.NullMarked;
