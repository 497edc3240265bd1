/**
 * Reads tables, matrices and time series as people save them, and writes CSV and JSON. {@link
 * org.aggopt.io.FileInputs} is the way in; what it cannot read beyond doubt, it refuses.
 */
@NullMarked
package org.aggopt.io;

import org.jspecify.annotations.NullMarked;
