package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TableQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file is read rightly, or refused with the cause. In the samples, ~ ends a line. */
class DoubtsTest extends Fixture {
  private static String lines(String text) {
    return text.replace('~', '\n');
  }

  private Path parts(String... names) throws IOException {
    Path parts = Files.createTempDirectory(folder, "parts");
    for (int k = 0; k < names.length; k++) {
      Files.createDirectories(parts.resolve(names[k]).getParent());
      Files.writeString(parts.resolve(names[k]), "x\n" + k + "\n");
    }
    return parts;
  }

  @ParameterizedTest
  @ValueSource(strings = {"Zoé", "Été", "W/m²µ", "£5x", "größe", "Søren", "d’Arc", "a€b"})
  void aNameIsReadInAnyUsualEncodingAndAtAnyDepth(String name) {
    for (String charset : List.of("UTF-8", "windows-1252", "UTF-16", "UTF-16LE")) {
      for (int above : new int[] {0, 16_382}) {
        Table table =
            inputs().table(save(encode("x,ids\n" + "1,a\n".repeat(above) + "2," + name, charset)));
        assertThat(table.column("ids").text(above)).as(charset).isEqualTo(name);
      }
    }
  }

  @Test
  void bytesThatAreNoTextAreRefusedWithTheirLine() {
    Path file = save(encode("id,x\na,1\nZoé,2\nZoë,3\n", "windows-1252"));
    options.put("encoding", "utf-8");
    assertRefused(() -> inputs().table(file), "line 3", "UTF-8", "--encoding");
  }

  @Test
  void partsKeepTheEncodingOfTheWhole() {
    Path file = save(encode("x,id\n" + "1,a\n".repeat(20_000) + "2,Zoé\n", "windows-1252"));
    var parts = inputs().split(file, TableQuery.USUAL, 10_000);
    assertThat(show(inputs().table(parts.subList(2, 3), TableQuery.USUAL))).isEqualTo("x,id|2,Zoé");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
      id,x,note~a,1,ok~b,2,"big~c,3,ok~d,4,19"~             > line 3
      id,x,note~a,1,ok~b,2,"big~d,4,19"~e,5,ok~             > line 3
      id,note,x~a,ok,1~b,"big,2~c,19",3~                    > line 3
      id;x;note~a;1,5;"big~b;2,5;"small~c;3;ok~             > line 2
      id,note,x,more~a,ok,1,u~b,"big,2,v~c,ok,3,19"~d,e,4,f > line 3
      id,x,"note~a,1,ok~b,2,19"~c,3,ok~d,4,ok~              > line 1
      agent,option~a,tea~b,"rum~c,gin~d,ale"~               > line 3
      """)
  void aStrayQuoteSwallowsNoRow(String text, String line) {
    assertRefused(() -> table(lines(text)), line, "quote");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,address,x~a,\"1 Main St, Apt 4~Springfield, IL\",5~b,here,6~",
        "id,x,note~a,5,\"first,~second, third, and~~fourth\"~b,6,ok~",
        "id,x,note~a,5,\"readings:~7~8\"~b,6,ok~",
        "id,\"the~x\",note~a,5,ok~b,6,ok~"
      })
  void aCellMayHaveSeveralLines(String text) {
    Table table = table(lines(text));
    assertThat(table.rows()).isEqualTo(2);
    assertThat(table.column("id").text(1)).isEqualTo("b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {"t;x;; > ;estimated;", "t;x;; > ;;7", "t;x > ;estimated"})
  void aRemarkUnderNoNameIsNoColumn(String header, String remark) {
    for (int place : new int[] {1, 300}) {
      String rest = header.substring(3);
      String rows =
          IntStream.range(0, 400)
              .mapToObj(k -> k + ";1,5" + (k == place ? remark : rest) + "\n")
              .collect(Collectors.joining());
      Table table = table(header + "\n" + rows);
      assertThat(table.columns()).hasSize(2);
      assertThat(table.column("x").numbers()).hasSize(400).containsOnly(1.5);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Meter,123~Name,Ann~Address,1 Main St~",
        "Meter,From,To,Kind~123,2025-01-20,2025-01-22,Energy~",
        "latitude,longitude,elevation~52.5,13.4,38~~",
        "Start,Total~2025-01-20 00:00,72~~",
        "Customer,Ann~Tariff,Standard~",
        "Meter: 123~Exported on 2025-01-22, 10:00, by Ann~"
      })
  void aPreambleIsSkipped(String preamble) {
    assertThat(
            show(
                table(
                    lines(
                        preamble
                            + "time,kWh~2025-01-20 00:00,1~2025-01-20 01:00,2~2025-01-20 02:00,3~2025-01-20 03:00,4~"))))
        .startsWith("time,kWh|2025-01-20 00:00,1|");
  }

  @Test
  void notesGiveUnitsAndZones() {
    Table meter =
        table(
            lines(
                "Energy unit;Wh~Time zone;Europe/Vienna~~time;energy~2025-01-20 00:00;1~2025-01-20 01:00;2~"));
    assertThat(meter.column("time").label()).isEqualTo("time [Europe/Vienna]");
    assertThat(meter.column("energy").label()).isEqualTo("energy (Wh)");
    assertThat(
            table(lines("time,P~2025-01-20 00:00,1~2025-01-20 01:00,2~~P: the system's power (W)~"))
                .column("P")
                .unit())
        .contains("W");
    for (String notes :
        List.of(
            "\"units\": {\"load\": \"MW\"}",
            "\"meta\": {\"load_unit\": \"MW\"}",
            "\"about\": {\"load\": {\"unit\": \"MW\"}}",
            "\"schema\": {\"fields\": [{\"name\": \"load\", \"unit\": \"MW\"}]}")) {
      assertThat(
              table("{" + notes + ", \"data\": [{\"load\": 1}, {\"load\": 2}]}")
                  .column("load")
                  .unit())
          .as(notes)
          .contains("MW");
    }
  }

  @Test
  void aFolderIsItsDataAndNothingElse() throws IOException {
    Path parts =
        parts(
            "_north.csv",
            "a.csv",
            "licensed-taxis.csv",
            "readme-sites.csv",
            "a.csv~",
            "a.csv.bak",
            "a.csv.part",
            "LICENSE",
            "#a.csv#");
    assertThat(show(inputs().table(parts))).isEqualTo("x|0|1|2|3");
    assertThat(
            inputs()
                .table(
                    parts(
                        "a.csv.00",
                        "a.csv.01",
                        "b (1).csv",
                        "b.csv",
                        "a_old_mill.csv",
                        "a_old_town.csv"))
                .rows())
        .isEqualTo(6);
    Files.copy(parts.resolve("a.csv"), parts.resolve("a (1).csv"));
    assertRefused(() -> inputs().table(parts), "the same as another");
    Files.writeString(parts.resolve("a (1).csv"), "");
    assertRefused(() -> inputs().table(parts), "a (1).csv", "empty");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b.csv.part",
        "b.csv.crdownload",
        "b.csv._COPYING_",
        "a - Copy.csv",
        "Copy of a.csv",
        "a_old.csv",
        "a.bak.csv",
        "a.csv.1",
        "a.csv.gz",
        "a.txt",
        "backup/a.csv"
      })
  void aCopyOrAHalfCopiedPartIsRefused(String name) throws IOException {
    Path parts = parts("a.csv", name);
    assertRefused(() -> inputs().table(parts), name);
  }

  @Test
  void whereKeepsRowsBeforeTheyAreTyped() throws IOException {
    Path file = save(lines("register,x~1.10,2 kWh~1.1,broken~1.10,3 kWh~2.8,1 kvar~"));
    options.put("where", "data.csv=Register:1.10");
    assertThat(inputs().table(file).column("x").numbers()).containsExactly(2, 3);
    List<Long> lines = new ArrayList<>();
    for (var part : inputs().split(file, TableQuery.USUAL, 1)) {
      lines.add(inputs().table(List.of(part), TableQuery.USUAL).line(0));
    }
    assertThat(lines).containsExactly(2L, 4L);
    options.put("where", "data.csv=register:9");
    assertRefused(() -> inputs().table(file), "--where", "register:2.8");
    assertRefused(() -> inputs().batches(file, TableQuery.USUAL, batch -> {}), "--where");
    options.put("where", "data.csv=meter:9");
    assertRefused(() -> inputs().table(file), "\"meter\"", "register, x");
    options.put("where", "site:B");
    assertThat(show(inputs().table(parts("site=A/0.csv", "site=B/0.csv")))).isEqualTo("x,site|1,B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      id,x~a,1~b,2~Total,9~            > row of totals or of data
      id,x~a,1~#b,2~c,3~               > a row or a comment
      id,x,y~a,1,2~b,3,4~c,5           > cut short
      id,kwh~a,1,5~b,2,5~              > one name short
      """)
  void aRowInDoubtIsRefused(String text, String cause) {
    assertRefused(() -> table(lines(text)), cause);
  }

  @Test
  void aTotalIsToldFromARowOfThatName() {
    assertThat(table(lines("id,x~a,1~b,2~Total,3~")).rows()).isEqualTo(2);
    assertThat(table(lines("id,day,x~a,2025-01-20,1~b,2025-01-21,2~Total,,4~"), "id").rows())
        .isEqualTo(2);
    assertThat(table(lines("node,parent,x~a,total,1~b,total,2~total,,3~"), "node").rows())
        .isEqualTo(3);
    assertThat(table(lines("limit,x~a,1~b,2~total,2~"), "limit").rows()).isEqualTo(3);
    assertRefused(() -> table(lines("limit,x~a,1~b,2~total,3~"), "limit"), "line 4", "totals");
  }

  @Test
  void aSpreadsheetsErrorIsNoBlank() {
    String text = lines("name,upper~a,1~b,#REF!~c,2~");
    assertThat(table(text).column("upper").isMissing(1)).isFalse();
    assertRefused(() -> table(text).column("upper").number(1), "line 3", "#REF!", "--na-values");
    options.put("na-values", "#REF!");
    assertThat(show(table(text))).isEqualTo("name,upper|a,1|b,_|c,2");
  }

  @Test
  void pointsBetweenTabsMayPartThousands() {
    assertRefused(() -> table("a\tb\n1.234\t1\n17\t2\n").column("a").numbers(), "--decimal");
  }

  @Test
  void aColumnOfIdsIsNoPartOfAMatrix() {
    assertThat(matrix(lines("id,a~7,1~9,2~"))).isDeepEqualTo(new double[][] {{1}, {2}});
  }

  @Test
  void aFrameKeepsNanEmptyStringsAndTruthsApart() {
    Path file =
        save(
            "{\"x\": [NaN, null, NaN], \"s\": [\"\", null, \"NaN\"], \"t\": [NaN, \"a\", \"\"], \"on\": [true, null, false]}");
    Table table = inputs().table(file, TableQuery.USUAL.withEmptyStrings());
    assertThat(show(table)).isEqualTo("x,s,t,on|_,,_,true|_,_,a,_|_,NaN,,false");
    assertThat(table.column("x").isNumeric()).isTrue();
    assertThat(List.of(table.column("x").text(0), table.column("x").text(1)))
        .containsExactly("NaN", "");
    assertThat(table.column("on").numbers()).containsExactly(1, Double.NaN, 0);
    assertThat(inputs().table(file).column("s").isMissing(0)).isTrue();
  }

  @Test
  void arrowStatesZonesDurationsAndUnits() {
    Table table = inputs().table(save(LibrariesTest.written("arrow.parquet")));
    assertThat(table.column("t").label()).isEqualTo("t [America/New_York]");
    assertThat(table.column("t").text(0)).isEqualTo("2024-01-15T13:30-05:00");
    assertThat(table.column("span").label()).isEqualTo("span (h)");
    assertThat(table.column("span").numbers()).containsExactly(1.5, 36);
    assertThat(table.column("load").unit()).contains("MW");
    assertThat(List.of(table.column("name").text(0), table.column("name").text(1)))
        .containsExactly("Zo%E9", "Zo%EB");
    assertThat(show(inputs().table(save(LibrariesTest.written("hive.parquet")))))
        .isEqualTo("t|2024-01-15T18:30Z");
    Table array = inputs().table(save(LibrariesTest.written("bytes.npy")));
    assertThat(array.column("span").numbers()).containsExactly(1.5, 36);
    assertThat(List.of(array.column("name").text(0), array.column("name").text(1)))
        .containsExactly("Zo%E9", "Zo%EB");
  }

  @Test
  void aCellsFormatStatesItsUnit() {
    Path file =
        save(
            FormatsTest.workbook(
                book -> {
                  var sheet = book.newWorksheet("Data");
                  sheet.value(0, 0, "energy");
                  sheet.value(0, 1, "charge (%)");
                  for (int i = 1; i <= 2; i++) {
                    sheet.value(i, 0, 1.234);
                    sheet.style(i, 0).format(i == 1 ? "0.0 \"kWh\"" : "0.0 \"MWh\"").set();
                    sheet.value(i, 1, 0.07);
                    sheet.style(i, 1).format("0%").set();
                  }
                }));
    Table table = inputs().table(file);
    assertThat(table.column("energy").unit()).contains("kWh");
    assertThat(table.column("energy").numbers()).containsExactly(1.234, 1234);
    assertThat(table.column("charge (%)").numbers()).containsExactly(7, 7);
  }
}
