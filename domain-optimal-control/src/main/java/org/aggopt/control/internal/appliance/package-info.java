/**
 * The devices that are no vehicles, and are there for the whole horizon, as files describe them.
 */
@NullMarked
package org.aggopt.control.internal.appliance;

import org.jspecify.annotations.NullMarked;
