/**
 * What runs in an executor: its parts of the shards, and the orders and replies that reach them.
 */
@NullMarked
package org.aggopt.spark.internal.executor;

import org.jspecify.annotations.NullMarked;
