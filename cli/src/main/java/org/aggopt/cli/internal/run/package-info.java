/** Loads an instance from plain strings, and solves it wherever its agents live. */
@NullMarked
package org.aggopt.cli.internal.run;

import org.jspecify.annotations.NullMarked;
