/** What the user sees in a terminal or a log: messages, progress and numbers. */
@NullMarked
package org.aggopt.cli.internal.console;

import org.jspecify.annotations.NullMarked;
