/** Starts and stops Spark, knows the live executors, and runs one job at a time on them. */
@NullMarked
package org.aggopt.spark.internal.cluster;

import org.jspecify.annotations.NullMarked;
