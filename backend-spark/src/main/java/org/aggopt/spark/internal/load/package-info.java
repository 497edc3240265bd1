/**
 * Loads the instance in every process: the driver notes what it read, and each executor repeats
 * that.
 */
@NullMarked
package org.aggopt.spark.internal.load;

import org.jspecify.annotations.NullMarked;
