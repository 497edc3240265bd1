/** The backend as the command sees it: the shards, the tables and the result. */
@NullMarked
package org.aggopt.spark.internal.driver;

import org.jspecify.annotations.NullMarked;
