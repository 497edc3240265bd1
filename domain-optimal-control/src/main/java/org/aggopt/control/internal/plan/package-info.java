/**
 * Planning as a function from a site to a plan. A roster lists the devices with the accounts of
 * what they were given, and a plan advances a site by adding to those accounts.
 */
@NullMarked
package org.aggopt.control.internal.plan;

import org.jspecify.annotations.NullMarked;
