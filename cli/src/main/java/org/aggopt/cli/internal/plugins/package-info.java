/** Finds plugin jars, gives each a class loader, and lists the domains, solvers and devices. */
@NullMarked
package org.aggopt.cli.internal.plugins;

import org.jspecify.annotations.NullMarked;
