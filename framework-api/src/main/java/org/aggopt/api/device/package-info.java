/**
 * New kinds of device for the {@code optimal-control} domain. A plugin provides a {@link
 * org.aggopt.api.device.DeviceType} and writes its {@link org.aggopt.api.device.Dynamics}; the
 * domain reads the user's file, integrates, discretises and schedules.
 */
@NullMarked
package org.aggopt.api.device;

import org.jspecify.annotations.NullMarked;
