package org.aggopt.control.internal.site;

import org.aggopt.control.internal.fleet.Fleet;

/** The devices of a site, before they are put on its steps. */
@FunctionalInterface
public interface Devices {
  /** Their agents, for the site's horizon and from its {@code now} on. */
  Fleet fleet(Site site);

  /** Whether the user asks for continuous charging, which earlier releases' schedules depend on. */
  default boolean isContinuous() {
    return false;
  }
}
