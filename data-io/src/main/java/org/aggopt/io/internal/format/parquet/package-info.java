/** Apache Parquet, through its own library, with what Arrow and pandas note in a file's footer. */
@NullMarked
package org.aggopt.io.internal.format.parquet;

import org.jspecify.annotations.NullMarked;
