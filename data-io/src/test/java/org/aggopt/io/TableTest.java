package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.aggopt.api.input.Table;
import org.aggopt.api.problem.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest extends Fixture {
  private static final String CLEAN = "größe,kind,y\n0.5,a,-1.25\n1234.5,b c,7\n3,a,1e-3\n";
  private static final String SHOWN = "größe,kind,y|0.5,a,-1.25|1234.5,b c,7|3,a,0.001";

  static Stream<String> sameTable() {
    String european = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        "\ufeff" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN + "\u001a",
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", " , "),
        CLEAN.replace("b c", "\"b c\"").replace(",", "   "),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("0.5", "\uff10\uff0e\uff15"),
        CLEAN.replace("y\n", "y\n---,---,---\n").replace(',', '|'),
        CLEAN + "\nMean,,1.9\nSD,,4.4\n",
        CLEAN + "2024-01-05 10:00\n",
        CLEAN.replace("y\n", "y\n-,,-\n"),
        european,
        european.replace(';', '\t'),
        "sep=;\n" + european,
        european.replace("1234", "1.234"),
        european.replace("1234", "1\u202f234"),
        european.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        CLEAN.replace("1234.5", "\"1,234.5\""),
        CLEAN.replace("1234", "1'234").replace("-1", "\u22121"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replaceAll("(?m)^", ","),
        "Survey export\n\n" + CLEAN + ",,\n\n",
        "Survey 2024,,\nMade:,2024-01-05,\n,,\n" + CLEAN,
        "\"Survey\" of 5, 6\n\n" + CLEAN.replace(',', ';'),
        "# a \"remark, \"here\n".repeat(500) + CLEAN.replace("3,a", "# 9,b,9\n3,a") + "// end\n",
        "# " + CLEAN,
        CLEAN + "\nSource: a survey, 2024, page 3, table 2\n(3 rows)\n",
        CLEAN + "Total,,5.751\n",
        CLEAN.replace("y\n", "y\n[cm],,kWh\n"),
        CLEAN.replace("\n3,", "\ngröße,kind,y\n3,"),
        ",größe,kind,y\n0,0.5,a,-1.25\n1,1234.5,b c,7\n2,3,a,1e-3\n",
        "größe,kind,y\nr1,0.5,a,-1.25\nr2,1234.5,b c,7\nr3,3,a,1e-3\n".replace(',', '\t'),
        CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
        "\"größe\" \"kind\" \"y\"\n\"7\" 0.5 \"a\" -1.25\n\"2\" 1234.5 \"b c\" 7\n\"3\" 3 \"a\" 1e-3\n");
  }

  @ParameterizedTest
  @MethodSource
  void sameTable(String text) {
    assertThat(show(table(text))).isEqualTo(SHOWN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void encodings(String charset) {
    assertThat(show(inputs().table(save(encode(CLEAN, charset))))).isEqualTo(SHOWN);
    assertThat(show(inputs().table(save(gzip(encode(CLEAN, charset)))))).isEqualTo(SHOWN);
  }

  @Test
  void partOfAHeaderLeadsToTheWhole() {
    assertRefused(
        () -> table("Dry-bulb source,Dry-bulb (C)\nA,2\n").column("dry bulb"),
        "the nearest is \"Dry-bulb (C)\"");
  }

  @Test
  void aCodePageIsGuessedAloudAndCanBeGiven() {
    Path file = save(encode("łódź,y\n1,2\n", "windows-1250"));
    inputs().table(file);
    assertThat(warnings).singleElement().asString().contains("Windows-1252", "--encoding");
    options.put("encoding", "other.csv=utf-8,data.csv=windows-1250");
    assertThat(show(inputs().table(file))).isEqualTo("łódź,y|1,2");
  }

  @Test
  void aCleanFileGetsNoWarning() {
    table(CLEAN);
    assertThat(warnings).isEmpty();
  }

  @Test
  void thousandsAreSettledByTheColumnThenTheFileThenTheOption() {
    assertThat(show(table("a;b\n1.234;1\n0,5;2\n"))).isEqualTo("a,b|1234,1|0.5,2");
    assertThat(show(table("a;b\n1.234;0,5\n17;2\n"))).isEqualTo("a,b|1234,0.5|17,2");
    assertThat(show(table("a;b\n1,234;0.5\n17;2\n"))).isEqualTo("a,b|1234,0.5|17,2");
    assertThat(show(table("a;b\n1.234;1\n1.234.567;2\n"))).isEqualTo("a,b|1234,1|1234567,2");
    assertThat(show(table("a,b\n1.234,1\n17,2\n"))).isEqualTo("a,b|1.234,1|17,2");
    for (String text : List.of("a;b\n17;1\n1.234;2\n", "a,b\n17,1\n\"1,234\",2\n")) {
      Table table = table(text);
      assertThat(table.column("b").numbers()).containsExactly(1, 2);
      assertRefused(() -> table.column("a").numbers(), "line 3", "1234", "--decimal");
    }
    options.put("decimal", "comma");
    assertThat(show(table("a;b\n17;1\n1.234;2\n"))).isEqualTo("a,b|17,1|1234,2");
  }

  @Test
  void evidenceFarDownTheFileCounts() {
    Table table = table("a;b\n" + "1.500;1\n".repeat(30_000) + "2,5;1\n");
    assertThat(table.column("a").number(0)).isEqualTo(1500);
  }

  @Test
  void missingValuesDependOnTheirCompany() {
    Table table = table("x,state\n1,ND\nND,None\n-,NA\n#N/A,\n2,TX\n3,?\n");
    assertThat(show(table)).isEqualTo("x,state|1,ND|_,None|_,_|_,_|2,TX|3,_");
    assertRefused(() -> table.column("x").number(1), "line 3", "column x", "ND");
  }

  @Test
  void textColumnsKeepTheirSpelling() {
    Table table = table("Device ID,x\n007,007\n12345678901234567891,1.50\n", "device_id");
    assertThat(table.column("deviceid").text(0)).isEqualTo("007");
    assertThat(table.column("DEVICE-ID").text(1)).isEqualTo("12345678901234567891");
  }

  @Test
  void linesAreThoseOfTheFile() {
    Table table = table("title\r\n\r\na,b\r\n1,\"x\r\ny\"\r\n\r\n# c\r\n2,z\r\n");
    assertThat(List.of(table.line(0), table.line(1))).containsExactly(4L, 8L);
  }

  @Test
  void rowsThatLookLikeNotesStayUnlessTheyEndTheFile() {
    assertThat(show(table("id,x,y\n#1,1,2\nb,,\n#3,3,4\nd,5,\n")))
        .isEqualTo("id,x,y|#1,1,2|b,_,_|#3,3,4|d,5,_");
    assertThat(show(table("side,a\nW,10\nE,0\nW,\n"))).isEqualTo("side,a|W,10|E,0|W,_");
    assertThat(table("side,a\nW,10\nSource: survey,\n").rows()).isEqualTo(1);
    assertThat(show(table("id,x\n#1,1\n#2,2\n"))).isEqualTo("id,x|#1,1|#2,2");
    assertThat(show(table("id,x\na,\nb,NA\nc,1\n"))).isEqualTo("id,x|a,_|b,_|c,1");
  }

  @Test
  void headersOfEveryKind() {
    assertThat(show(table("agent,option\nann,tea\nbob,rum\n")))
        .isEqualTo("agent,option|ann,tea|bob,rum");
    assertThat(show(table("name\nAnn Lee\nBob Ray\n"))).isEqualTo("name|Ann Lee|Bob Ray");
    assertThat(show(table("name,lower\na,-inf\nb,0\n"))).isEqualTo("name,lower|a,-inf|b,0");
    assertThat(table("agent,option\nb,run\n007,stop\ngone,01\n", "agent").rows()).isEqualTo(3);
    assertThat(table("agent,option\nb,run\n007,stop\ngone,01\n").rows()).isEqualTo(3);
    assertThat(show(table("Rows,2\n\nname,v\na,1\nb,2\n"))).isEqualTo("name,v|a,1|b,2");
    assertThat(show(table("y,400,402\n1.5,2,3\n"))).isEqualTo("y,400,402|1.5,2,3");
    assertThat(show(table("1,2\n3,4\n"))).isEqualTo("V1,V2|1,2|3,4");
    assertThat(show(table("a,a,\n1,2,3\n"))).isEqualTo("a (1),a (2),V3|1,2,3");
    assertRefused(() -> table("a,a\n1,2\n").find("a"), "a (1)", "a (2)");
    assertThat(show(table("y\n1,5\n2,25\n"))).isEqualTo("y|1.5|2.25");
    options.put("header", "2");
    assertThat(show(table("a,b\n7,9\n1,2\n"))).isEqualTo("7,9|1,2");
  }

  @Test
  void faultsNameTheirPlace() {
    assertRefused(() -> table(""), "data.csv", "no data");
    assertRefused(() -> table("a,b\n"), "no rows");
    assertRefused(() -> table("a,b\n1,2\n3,4\n3,4,5\n6,7\n"), "line 4", "3 cells");
    assertRefused(() -> table("a,b\n1,2\n3,\"4\n5,6\n"), "line 3", "quote");
    assertRefused(() -> table("a,b\n1,2\n").column("c"), "\"c\"", "a, b");
    assertRefused(() -> table("Ab,aB\n1,2\n").column("ab"), "Ab", "aB");
    assertRefused(
        () -> inputs().table(folder.resolve("absent.csv")), "absent.csv", "does not exist");
    assertRefused(() -> inputs().table(folder.resolve("*.tsv")), "no file");
    assertRefused(
        () -> inputs().table(save(Arrays.copyOf(gzip(encode(CLEAN, "UTF-8")), 30))), "cut short");
    assertRefused(() -> table("%PDF-1.7"), "PDF");
    assertRefused(
        () -> new FileInputs(Map.of("decimal", "x"), Workers.of(1), warnings::add), "--decimal");
  }

  @Test
  void standardInputIsReadOnceAndFingerprinted() {
    InputStream original = System.in;
    try {
      System.setIn(new ByteArrayInputStream(encode("1\n", "UTF-8")));
      FileInputs inputs = inputs();
      assertThat(inputs.vector(Path.of("-"))).containsExactly(1);
      assertThat(inputs.fingerprints())
          .containsEntry("-", "4355a46b19d348dc2f57c046f8ef63d4538ebb936000f3c9ee954a27460dd865");
      assertRefused(() -> inputs.vector(Path.of("-")), "only once");
    } finally {
      System.setIn(original);
    }
  }
}
