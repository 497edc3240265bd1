package org.aggopt.control.internal.plan;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The ledger that passes from plan to plan. What lies before a site's {@code now} was delivered.
 *
 * @param devices by id
 * @param curtailed the solar power that was not used
 * @param load the whole site's, as far back as a billing period can reach
 */
public record Accounts(
    Map<String, Account> devices, Course curtailed, Course load, Arrivals arrivals) {
  public static final Accounts NONE =
      new Accounts(Map.of(), Course.NONE, Course.NONE, Arrivals.NONE);

  public Account of(String id) {
    return devices.getOrDefault(id, Account.NEW);
  }

  /** The same, with some devices' accounts replaced or added. */
  public Accounts with(Map<String, Account> changed) {
    Map<String, Account> all = new LinkedHashMap<>(devices);
    all.putAll(changed);
    return new Accounts(all, curtailed, load, arrivals);
  }
}
