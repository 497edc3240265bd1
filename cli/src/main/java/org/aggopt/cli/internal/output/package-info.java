/** What a solve leaves behind: the output folder, written atomically, and the summary. */
@NullMarked
package org.aggopt.cli.internal.output;

import org.jspecify.annotations.NullMarked;
