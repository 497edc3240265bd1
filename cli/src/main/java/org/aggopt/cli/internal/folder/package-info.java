/** Writes into a user's folder, and replaces or deletes there only what aggopt provably wrote. */
@NullMarked
package org.aggopt.cli.internal.folder;

import org.jspecify.annotations.NullMarked;
