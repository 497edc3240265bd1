package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.aggopt.api.input.Roles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RolesTest extends Fixture {
  private Roles lacking(String role, String header, String cell) {
    Roles roles = new Roles(table("name;" + header + "\na;" + cell + "\nb;" + cell + "\n"));
    assertThat(roles.find(role)).isEmpty();
    return roles;
  }

  @ParameterizedTest
  @CsvSource({
    "upper, max",
    "upper, Maximum",
    "upper, upper_bound",
    "upper, uper",
    "upper, max_hours",
    "upper, UB",
    "lower, min",
    "cost, price",
    "cost, Costs (EUR)",
    "cost, cots",
    "cost, unit price",
    "reserves, spinning_reserve",
    "reserves, Reserve (MW)",
    "time_up_minimum, min_up_time",
    "time_up_minimum, MinUpTime",
    "time_up_minimum, Min up (h)",
    "time_up_minimum, min_uptime",
    "ramp_up_limit, ramp_up",
    "ramp_up_limit, RampUpRate",
    "startup_cost, start_up_costs",
    "startup_cost, startup_costs_eur",
    "efficiency, eficiency",
    "efficiency, charging_efficiency",
    "efficiency, eff",
    "min_kwh, minimum_kwh",
    "min_kwh, min_soc_kwh",
    "min_kwh, Min (Wh)",
    "min_power_kw, power_min",
    "min_power_kw, min_kw",
    "efficiency, losses",
    "upper, max_kw",
    "capacity_kwh, battery_capacity",
    "max_discharge_kw, discharge_max_kw"
  })
  void aColumnMeantForAnUnfilledRoleIsRefused(String role, String header) {
    assertRefused(lacking(role, header, "5")::refuseLookalikes, "data.csv", header, role);
  }

  @ParameterizedTest
  @CsvSource({
    "upper, latitude, 48.8",
    "upper, lower, 1",
    "upper, min, 1",
    "cost, post, 1",
    "node, mode, 1",
    "node, note, 1",
    "cost, cost_center, 4711",
    "unmet_cost, Cost, 3",
    "min_power_kw, max_power_kw, 3",
    "min_power_kw, avg_power_kw, 3",
    "min_kwh, duration_min, 30",
    "efficiency, ETA, 2025-01-20 08:00",
    "min_kwh, min_kw, 3",
    "start_kwh, start_hour, 8",
    "start_kwh, start, 2025-01-20 08:00",
    "connector, connector_type, 2",
    "time_up_minimum, time_down_minimum, 2",
    "ramp_up_limit, ramp_down_limit, 2",
    "mw_2, mw_1, 2",
    "efficiency, efficiency_class, high",
    "upper, max, ''"
  })
  void aColumnOfNoUseIsHarmless(String role, String header, String cell) {
    lacking(role, header, cell).refuseLookalikes();
  }

  @Test
  void onlyAnUnusedColumnBesideAnUnfilledRoleCounts() {
    Roles roles = new Roles(table("cost,price,feeder,max\n1,2,a,3\n"));
    assertThat(roles.find("cost")).isPresent();
    assertThat(roles.find("max")).isPresent();
    assertThat(roles.find("upper")).isEmpty();
    roles.refuseLookalikes();
    roles.lack("node", "feeder");
    assertRefused(
        () -> roles.refuseLookalikes((role, header) -> "give " + role + "=" + header),
        "give node=feeder");
  }
}
