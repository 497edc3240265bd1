/** Matrices stored by column, and the vector kernels that the hot loops run on. */
@NullMarked
package org.aggopt.api.linalg;

import org.jspecify.annotations.NullMarked;
