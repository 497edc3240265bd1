package org.aggopt.commitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Problem;
import org.aggopt.commitment.internal.model.Schedule;
import org.aggopt.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  private static final String CASE =
      """
      {"time_periods": 2, "demand": [30, 40], "reserves": [1, 2],
       "thermal_generators": {"G1": {"must_run": 0, "power_output_minimum": 10,
         "power_output_maximum": 50, "ramp_up_limit": 5, "ramp_down_limit": 20,
         "ramp_startup_limit": 15, "ramp_shutdown_limit": 25, "time_up_minimum": 2,
         "time_down_minimum": 3, "unit_on_t0": 1, "power_output_t0": 30, "time_up_t0": 4,
         "time_down_t0": 0, "startup": [{"lag": 3, "cost": 7}, {"lag": 6, "cost": 9}],
         "piecewise_production": [{"mw": 10, "cost": 100}, {"mw": 20, "cost": 150},
           {"mw": 50, "cost": 450}]}},
       "renewable_generators": {"W": {"power_output_minimum": [0, 1], "power_output_maximum": [3, 9]}}}
      """;
  private static final String ONE_UNIT = "unit,power_output_maximum,marginal_cost\ng,1000,2";

  @TempDir Path folder;

  /** The case with pairs of texts replaced, where ' stands for a double quote. */
  private Run<Schedule> edited(String edits) {
    String text = CASE;
    for (String edit : edits.replace('\'', '"').split(" & ", -1)) {
      String[] sides = edit.split(" > ", -1);
      assertThat(text).contains(sides[0]);
      text = text.replace(sides[0], sides[1]);
    }
    return new Run<>(new UnitCommitmentDomain(), "--case", Run.file(folder, text));
  }

  private Run<Schedule> tables(String units, String demand, Object... more) {
    Stream<Object> files = Stream.of("--units", file(units), "--demand", file(demand));
    return new Run<>(new UnitCommitmentDomain(), Stream.concat(files, Stream.of(more)).toArray());
  }

  private Path file(String lines) {
    return Run.file(folder, lines.replace('/', '\n'));
  }

  private static List<Double> needs(Run<Schedule> run) {
    return run.load().problem().namedLimits().stream().map(Limit::lower).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          minimum': 10 > minimum': 60        | unit G1, field power_output_minimum: 60 is above
          'ramp_up_limit': 5 > 'ramp_up_limit': -5 | unit G1, field ramp_up_limit: -5 is negative
          'ramp_up_limit': 5 > 'ramp_up_limit': '5' | unit G1, field ramp_up_limit: it is no number
          'ramp_down_limit' > 'ramp_down'    | unit G1, field ramp_down_limit: it is missing
          up_minimum': 2 > up_minimum': 2.5  | unit G1, field time_up_minimum: 2.5 is no count
          'must_run': 0 > 'must_run': 2      | unit G1, field must_run: it is 2
          t0': 30 > t0': 51                  | unit G1, field power_output_t0: 51 is above
          t0': 30 > t0': 4                   | unit G1, field power_output_t0: 4 is below
          run': 0 > run': 1 & on_t0': 1 > on_t0': 0 | unit G1, field must_run: the unit must run
          'mw': 50 > 'mw': 49                | unit G1, field piecewise_production: the points must
          'mw': 20 > 'mw': 9                 | unit G1, field piecewise_production: 9 MW follows 10
          'mw': 20 > 'MW': 20                | unit G1, field piecewise_production, entry 2, field mw
          'lag': 6 > 'lag': 3                | unit G1, field startup: the lag 3 follows 3
          'cost': 9 > 'cost': 6              | unit G1, field startup: a start after 6 hours
          [30, 40] > [30]                    | field demand: it has 1 value, but time_periods is 2
          [1, 2] > [1, -2]                   | field reserves: -2 in period 2 is negative
          [0, 1] > [0, 10]                   | unit W, field power_output_minimum: 10 in period 2
          'reserves' > 'reserve'             | field reserve: it would not be read
          'W' > 'G1'                         | G1 is also a thermal unit
          periods': 2 > periods': 0          | field time_periods
          """)
  void aContradictionIsRefusedWithItsPlace(String edits, String message) {
    assertThatThrownBy(edited(edits)::load)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'cost': 150 > 'cost': 250          | piecewise_production: the cost is not convex at 20 MW
          t0': 30 > t0': 6                   | power_output_t0: 6 is below
          down_t0': 0 > down_t0': 1          | time_down_t0: it is not 0
          'lag': 3 > 'lag': 4                | startup: the first lag, 4
          shutdown_limit': 25 > shutdown_limit': 9 | can never stop
          """)
  void whatIsOddGetsOneWarning(String edits, String warning) {
    Run<Schedule> run = edited(edits);
    run.load();
    assertThat(run.warnings).singleElement().asString().contains(warning);
  }

  @Test
  void roundingInPublishedFiguresIsNoContradiction() {
    Run<Schedule> run =
        edited("'mw': 50 > 'mw': 50.00000000000001 & t0': 30 > t0': 9.999999999999998");
    assertThat(needs(run)).containsExactly(30.0, 40.0, 1.0, 2.0);
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void theExampleIsOneCaseInBothForms() {
    Path example = Run.EXAMPLES.resolve("commitment");
    Run<Schedule> json =
        new Run<>(new UnitCommitmentDomain(), "--case", example.resolve("case.json"));
    Run<Schedule> tables =
        new Run<>(
            new UnitCommitmentDomain(),
            "--units",
            example.resolve("units.csv"),
            "--demand",
            example.resolve("demand.csv"),
            "--renewables",
            example.resolve("renewables.csv"));
    assertThat(needs(tables)).isEqualTo(needs(json));
    Problem<Schedule> one = json.load().problem();
    Problem<Schedule> other = tables.load().problem();
    assertThat(other.agents()).isEqualTo(one.agents());
    double[] price = new Random(1).doubles(one.dimension(), -150, 20).toArray();
    for (int agent = 0; agent < one.agents(); agent++) {
      Schedule response = one.oracle().bestResponse(agent, price);
      assertThat(other.oracle().bestResponse(agent, price)).isEqualTo(response);
      assertThat(other.oracle().privateCost(agent, response))
          .isEqualTo(one.oracle().privateCost(agent, response));
    }
    assertThat(tables.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5/7
          mw/5/7
          hour,load/0,5/1,7
          time,mw/2026-01-01 00:00,5/2026-01-01 01:00,7
          """)
  void theDemandIsReadByRowOrByHour(String demand) {
    assertThat(needs(tables(ONE_UNIT, demand))).containsExactly(5.0, 7.0);
  }

  @Test
  void aColumnAndAScaleMayBeChosen() {
    Run<Schedule> run =
        tables(
            ONE_UNIT,
            "north,south,reserves/1,2,4/3,6,8",
            "--demand-column south --demand-scale 0.5");
    assertThat(needs(run)).containsExactly(1.0, 3.0, 2.0, 4.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unit,power_output_maximum/g,9                      | 5/7 | g has no cost
          unit,marginal_cost/g,9                             | 5/7 | power_output_maximum
          unit,power_output_maximum,marginal_cost/g,9,1/g,8,1 | 5/7 | a name of its own
          unit,power_output_maximum,marginal_cost,must_run/g,9,1,3 | 5/7 | line 2, unit g, column must_run
          unit,power_output_maximum,marginal_cost,mw_1,cost_1/g,9,1,0,0 | 5/7 | leave one form blank
          unit,power_output_maximum,marginal_cost/g,9,1 | period,demand/1,5/3,7 | 3 follows 1
          unit,power_output_maximum,marginal_cost/g,9,1 | period,demand/1,5/2,-7 | -7 is negative
          unit,power_output_maximum,marginal_cost/g,9,1 | period,demand/1,5/2,/3,4 | line 3
          unit,power_output_maximum,marginal_cost,Startup cost (EUR)/g,9,1,5 | 5/7 | name it startup_cost
          unit,power_output_maximum,marginal_cost,ramp_up_limit_mw/g,9,1,5 | 5/7 | name it ramp_up_limit
          unit,power_output_maximum,marginal_cost,ramp_up/g,9,1,2 | 5/7 | name it ramp_up_limit
          unit,power_output_maximum,marginal_cost,min_up_time/g,9,1,2 | 5/7 | name it time_up_minimum
          unit,power_output_maximum,marginal_cost,Pmin/g,9,1,2 | 5/7 | name it power_output_minimum
          unit,power_output_maximum,marginal_cost,start_up_cost_eur/g,9,1,2 | 5/7 | name it startup_cost
          unit,power_output_maximum,marginal_cost,shutdown_cost/g,9,1,2 | 5/7 | no cost of a stop
          unit,power_output_maximum,marginal_cost,unit_on_t0,ramp_up_limit/g,9,1,1,2 | 5/7 | give its output then
          unit,power_output_maximum,mw_1,cost_1,mw_2,cost_2,mw_3,cost_3/g,9,0,0,4,8,9,9 | 5/7 | not convex at 4 MW
          unit,power_output_maximum,marginal_cost/g,9,1 | demand,spinning_reserve/5,1/7,1 | name it reserves
          unit,power_output_maximum,marginal_cost/g,9,1 | demand,wind/5,1/7,1 | --renewables
          unit,power_output_maximum,marginal_cost/g,9,1 | settlement_period,demand/1,5/2,7 | --time-step
          unit,power_output_maximum,marginal_cost/g,9,1 | time,demand/2026-01-01 00:00,5/2026-01-01 00:01,7 | --time-step
          unit,power_output_maximum,marginal_cost/g,9,1 | a,b/1,5/2,7 | --demand-column
          """)
  void aBadTableIsRefused(String units, String demand, String message) {
    assertThatThrownBy(tables(units, demand)::load)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wind/1/2/3                 | has 3 rows, but the demand has 2 periods
          wind,wind_minimum/1,0/2,3  | wind_minimum is above wind in period 2
          wind,hydro_minimum/1,0/2,3 | no column hydro
          Wind (MW),wind min [MW]/1,0/2,3 | wind min [MW] is above Wind (MW) in period 2
          wind_min,wind_max/1,2/2,3  | no column wind
          a,a_min,a_minimum/1,0,0/2,0,0 | not the one minimum
          wind,solar,Total/1,2,3/2,3,5 | Total would count as one more plant
          load_mw,wind/5,1/7,2       | load_mw would count as one more plant
          wind,wind_speed/5,1/7,2    | wind_speed would count as one more plant
          wind,wind_capacity/5,9/7,9 | wind_capacity would count as one more plant
          date,00:00,01:00/2026-01-01,1,2 | times across its columns
          g/1/2                      | g is also a thermal unit
          """)
  void badRenewablesAreRefused(String renewables, String message) {
    assertThatThrownBy(tables(ONE_UNIT, "5/7", "--renewables", file(renewables))::load)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aColumnThatNumbersTheRowsIsNoPlant() {
    Run<Schedule> run =
        tables(ONE_UNIT, "9/9/9/9", "--renewables", file("no,wind/1,5/2,5/3,5/4,5"));
    assertThat(run.solve().column("profits.csv", 0)).containsExactly("g", "wind");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Hydro Minimum", "hydro_min", "Hydro minimum (MW)"})
  void aMinimumIsNoPlantHoweverItIsSpelled(String header) {
    Run<Schedule> run =
        tables(ONE_UNIT, "9/9", "--renewables", file("Hydro," + header + "/5,2/5,2"));
    assertThat(run.solve().column("profits.csv", 0)).containsExactly("g", "Hydro");
  }

  @Test
  void aDemandInAnotherUnitIsConverted() {
    String dated = "time,Load [kW]/2026-01-01 00:00,5000/2026-01-01 01:00,7000";
    assertThat(needs(tables(ONE_UNIT, dated))).containsExactly(5.0, 7.0);
    assertThat(needs(tables(ONE_UNIT, "period,Load [kW]/1,5000/2,7000"))).containsExactly(5.0, 7.0);
  }

  @Test
  void columnsOfNoUseAreHarmless() {
    String units =
        "unit,power_output_maximum,marginal_cost,latitude,fuel,bus,heat_rate/g,9,1,48.8,gas,3,7";

    assertThat(needs(tables(units, "demand,temperature/5,20/7,21"))).containsExactly(5.0, 7.0);
  }

  @Test
  void theFinestFileSetsThePeriodUnlessTheUserDoes() {
    String demand = "time,mw/2026-01-01 00:00,5/2026-01-01 01:00,7";
    Path wind =
        file(
            "time,wind/2026-01-01 00:00,1/2026-01-01 00:30,0/2026-01-01 01:00,1/2026-01-01 01:30,0");

    assertThat(needs(tables(ONE_UNIT, demand, "--renewables", wind)))
        .containsExactly(5.0, 5.0, 7.0, 7.0);
    assertThat(needs(tables(ONE_UNIT, demand, "--renewables", wind, "--time-step 2h")))
        .containsExactly(6.0);
  }

  @Test
  void noMeanIsTakenUnasked() {
    String demand = "time,mw/2026-01-01 01:00,5/2026-01-01 02:00,7";
    Path wind = file("time,wind/2026-01-01 00:30,1/2026-01-01 01:30,0/2026-01-01 02:30,1");

    assertThatThrownBy(tables(ONE_UNIT, demand, "--renewables", wind)::load)
        .hasMessageContainingAll("wind changes within period 1", "--time-step");
  }

  @Test
  void localTimesAreNotMatchedWithUtc() {
    String demand = "time,mw/2026-01-01 01:00,5/2026-01-01 02:00,7";
    Path wind = file("time,wind/2026-01-01T00:00Z,1/2026-01-01T01:00Z,2/2026-01-01T02:00Z,4");

    assertThatThrownBy(tables(ONE_UNIT, demand, "--renewables", wind)::load)
        .hasMessageContaining("--time-zone");
    Run<Schedule> run = tables(ONE_UNIT, demand, "--renewables", wind, "--time-zone Europe/Paris");
    assertThat(run.solve().details.number("renewableMwh")).isEqualTo(3);
  }
}
