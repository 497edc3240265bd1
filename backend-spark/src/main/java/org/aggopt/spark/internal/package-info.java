/**
 * The engine's shards on Apache Spark.
 *
 * <p>The shards are cut into {@code Part}s, each of which lives in one executor. The driver keeps a
 * {@code Journal} of what the shards were told. A question is one Spark job: its {@code Order}
 * carries the entries that the parts have not seen, so a part that was lost is rebuilt by replay.
 */
@NullMarked
package org.aggopt.spark.internal;

import org.jspecify.annotations.NullMarked;
