/** What the text of one cell means: a number with its unit, a time or a missing value. */
@NullMarked
package org.aggopt.io.internal.value;

import org.jspecify.annotations.NullMarked;
