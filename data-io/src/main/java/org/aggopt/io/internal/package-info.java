/** Times and series, read from the columns of any table. Not part of the promised API. */
@NullMarked
package org.aggopt.io.internal;

import org.jspecify.annotations.NullMarked;
