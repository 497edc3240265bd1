/** The commands, their options, and the wiring that picocli and Guice do for them. */
@NullMarked
package org.aggopt.cli.internal.command;

import org.jspecify.annotations.NullMarked;
