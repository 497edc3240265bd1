/**
 * Schedules for fleets of vehicles, batteries, thermostats and plugins' devices. The aggregate is
 * the fleet's power in each step, in kW, and each device answers a price by dynamic programming.
 */
@NullMarked
package org.aggopt.control;

import org.jspecify.annotations.NullMarked;
