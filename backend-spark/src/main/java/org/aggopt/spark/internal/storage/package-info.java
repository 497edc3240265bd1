/** Files at addresses: inputs, and the parts of tables and of checkpoints. */
@NullMarked
package org.aggopt.spark.internal.storage;

import org.jspecify.annotations.NullMarked;
