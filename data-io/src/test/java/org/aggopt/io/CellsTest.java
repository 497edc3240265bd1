package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What single cells mean. */
class CellsTest extends Fixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x | 22.5 kWh~7kWh~0 | 22.5~7~0
      x | €0.31~-€1~€ 1,234.50 | 0.31~-1~1234.5
      x | 0,31 €~1.234 €~(2,5 €) | 0.31~1234~-2.5
      x | 5%~12.5 %~0 | 0.05~0.125~0
      share (%) | 5%~12.5%~40 | 5~12.5~40
      x | (0.5)~2~$(3) | -0.5~2~-3
      x | 500 W~1.5 kW~NA | 500~1500~_
      energy_kwh | 22500 Wh~7~0.1 MWh | 22.5~7~100
      """)
  void amountsAreNumbers(String header, String cells, String numbers) {
    Table table = table("id\t" + header + "\na\t" + cells.replace("~", "\na\t"));
    assertThat(table.column(header).isNumeric()).isTrue();
    assertThat(show(table)).isEqualTo("id," + header + "|a," + numbers.replace("~", "|a,"));
    assertThat(table.column(header).text(0)).isEqualTo(cells.split("~", -1)[0]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "€5~$5~€6",
        "5 kW~5 kWh~6 kW",
        "5%~7~9",
        "500 W~2~1 kW",
        "1A~2A~3A",
        "1. Male~2. Male~1. Male",
        "2 years~10+ years~< 1 year~3 years",
        "1st~2nd~3rd"
      })
  void doubtfulAmountsAndLabelsStayText(String cells) {
    assertThat(table("id\tx\na\t" + cells.replace("~", "\na\t")).column("x").isNumeric()).isFalse();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDomainGetsAColumnInItsOwnUnit() {
    Table table = table("energy,power (MW),other\n22500 Wh,0.5,1\n7000 Wh,1,2\n");
    assertThat(table.column("energy").in(Unit.KILOWATT_HOUR).numbers()).containsExactly(22.5, 7);
    assertThat(table.column("energy").unit()).contains("Wh");
    assertThat(table.column("power (MW)").in(Unit.KILOWATT).number(0)).isEqualTo(500);
    assertThat(table.column("other").in(Unit.KILOWATT)).isSameAs(table.column("other"));
    assertRefused(() -> table.column("energy").in(Unit.KILOWATT), "Wh", "kW");
  }

  @ParameterizedTest
  @CsvSource({
    "t, 45306.75, 2024-01-15T18:00:00Z", "t, 45306.0417, 2024-01-15T01:00:00Z",
        "t, 45306.00010417, 2024-01-15T00:00:09Z",
    "t, 631152000, 1990-01-01T00:00:00Z", "t, 2208988800, 2040-01-01T00:00:00Z",
        "t, 1900000800000, 2030-03-17T18:00:00Z",
    "t, 1705341600000000, 2024-01-15T18:00:00Z", "t, -315619200, 1960-01-01T00:00:00Z",
        "unix, 3600, 1970-01-01T01:00:00Z",
    "t, 2024011518, 2024-01-15T18:00:00Z", "t, 1705341600.5, 2024-01-15T18:00:00.500Z"
  })
  void numbersAsTimes(String header, String cell, String instant) {
    Table table = table(header + ",x\n" + cell + ",1\n");
    assertThat(table.times(List.of(List.of(table.column(header))), Optional.empty()).get(0).at(0))
        .isEqualTo(instant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0014-11-18 15:40:26", "11/18/0014 3:40:26 PM", "18 Nov 0014 15:40:26"})
  void earlyYearsAreReadAsWritten(String cell) {
    Table table = table("t,x\n" + cell + ",1\n");
    assertThat(table.column("t").holdsDates()).isTrue();
    assertThat(table.times(List.of(List.of(table.column("t"))), Optional.empty()).get(0).at(0))
        .isEqualTo("0014-11-18T15:40:26Z");
  }

  @Test
  void codesKeepTheirSpelling() {
    assertThat(show(table("c,y\n1.1,1\n1.10,2\n02,3\nannex,4\n")))
        .isEqualTo("c,y|1.1,1|1.10,2|02,3|annex,4");
    for (String wanted : List.of("V2", "V1..V3", "*")) {
      Table table = table("5,02,7\n6,1.10,9\n", wanted);
      assertThat(table.column("V2").text(1)).isEqualTo("1.10");
      assertThat(table.naming()).isEqualTo(Table.Naming.POSITION);
    }
  }

  @Test
  void theUserSaysWhatIsMissing() {
    String text = "region,x\nNA,1\nEU,NA\n?,-999\n,2\n";
    options.put("na-values", "none");
    assertThat(show(table(text))).isEqualTo("region,x|NA,1|EU,_|?,-999|_,2");
    options.put("na-values", "?,-999");
    assertThat(show(table(text))).isEqualTo("region,x|NA,1|EU,_|_,_|_,2");
  }

  @Test
  void aFileOfWordsWithoutAHeaderIsInDoubt() {
    assertRefused(() -> table("red,small\nblue,small\nred,large\n"), "--header none");
    assertRefused(() -> table("red,small\nblue,large\n").column("V2"), "--header none");
  }

  @Test
  void aHeaderOfTwoRowsNamesItsColumnsApart() {
    assertThat(show(table("id,load,,price\n,actual,forecast,\na,1,2,3\nb,4,5,6\n")))
        .isEqualTo("id,load,load forecast,price|a,1,2,3|b,4,5,6");
    Table table = table(",north,,south,\nid,min,max,min,max\na,1,2,3,4\nb,5,6,7,8\n");
    assertThat(show(table)).startsWith("id,north min,north max,south min,south max|a,1");
    assertThat(table("id,x,y\na,none yet,tbd\nb,1,2\nc,3,4\n").rows()).isEqualTo(3);
  }

  @Test
  void truthsAndAmountsInAMatrixAreData() {
    assertThat(matrix("a,b,c\nTRUE,5%,2\nfalse,(1),3\n"))
        .isDeepEqualTo(new double[][] {{1, 0.05, 2}, {0, -1, 3}});
    assertThat(matrix("True,2\nFalse,3\n")).isDeepEqualTo(new double[][] {{1, 2}, {0, 3}});
  }

  @Test
  void theHeaderThatPandasGivesToNamelessColumns() {
    assertThat(matrix("0,1\n2.0,3.5\n1.0,0.5\n").length).isEqualTo(2);
    assertThat(matrix("0,1,2\n" + "7,3,9\n4,8,5\n".repeat(4)).length).isEqualTo(8);
    assertRefused(
        () -> matrix("0,1,2\n" + "0,1,1\n1,1,2\n".repeat(4)), "--header 1", "--header none");
    assertThat(matrix("0,1\n0.1,0.9\n0.2,0.8\n0.3,0.7\n").length).isEqualTo(4);

    assertThat(vectorBeside("1.5,2\n3,4\n", false, "0\n0.5\n1.5\n")).containsExactly(0.5, 1.5);
    assertThat(vectorBeside("1.5,2\n3,4\n", false, "0\n0.5\n")).containsExactly(0, 0.5);
  }
}
