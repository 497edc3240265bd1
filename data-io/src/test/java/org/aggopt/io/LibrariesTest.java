package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TableQuery;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as Arrow, pandas, XlsxWriter, openpyxl, xlwt, NumPy and SciPy write them; see
 * written/make.py.
 */
class LibrariesTest extends Fixture {
  static byte[] written(String name) {
    try (InputStream in = LibrariesTest.class.getResourceAsStream("/written/" + name)) {
      return in.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static byte[] zip(Map<String, byte[]> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  /** Gives the parts of a workbook with one sheet, whose rows are this XML. */
  static Map<String, byte[]> workbookParts(String properties, String rows) {
    String schemas = "http://schemas.openxmlformats.org/";
    String main = " xmlns='" + schemas + "spreadsheetml/2006/main'";
    String related = schemas + "officeDocument/2006/relationships";
    String links =
        "<Relationships xmlns='" + schemas + "package/2006/relationships'>%s</Relationships>";
    String link = "<Relationship Id='%s' Type='" + related + "/%1$s' Target='%s'/>";
    String type =
        "<Override PartName='%s' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
                "<Types xmlns='"
                    + schemas
                    + "package/2006/content-types'>"
                    + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                    + type.formatted("/b/book.xml", "sheet.main")
                    + type.formatted("/b/styles.xml", "styles")
                    + type.formatted("/b/strings.xml", "sharedStrings")
                    + type.formatted("/s.xml", "worksheet")
                    + "</Types>",
            "_rels/.rels", links.formatted(link.formatted("officeDocument", "b/book.xml")),
            "b/_rels/book.xml.rels",
                links.formatted(
                    link.formatted("worksheet", "/s.xml")
                        + link.formatted("styles", "../b/styles.xml")
                        + link.formatted("sharedStrings", "strings.xml")),
            "b/book.xml",
                "<workbook"
                    + main
                    + " xmlns:r='"
                    + related
                    + "'>"
                    + properties
                    + "<sheets><sheet name='S' sheetId='1' r:id='worksheet'/></sheets></workbook>",
            "b/styles.xml",
                "<styleSheet"
                    + main
                    + "><numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                    + "<cellXfs><xf/><xf numFmtId='164'><alignment/></xf><xf numFmtId='46'/></cellXfs><dxfs><dxf><numFmt numFmtId='164' formatCode='0.00'/></dxf></dxfs></styleSheet>",
            "b/strings.xml",
                "<sst"
                    + main
                    + "><si><r><rPr><b/></rPr><t>k</t></r><r><t>W_x0068_</t></r><rPh><t>guide</t></rPh></si></sst>",
            "s.xml", "<worksheet" + main + "><sheetData>" + rows + "</sheetData></worksheet>");
    return parts.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, part -> encode(part.getValue(), "UTF-8")));
  }

  static byte[] xls() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var sheet = book.createSheet();
      var dated = book.createCellStyle();
      dated.setDataFormat(book.createDataFormat().getFormat("dd/mm/yyyy hh:mm"));
      var header = sheet.createRow(0);
      List<String> names = List.of("site", "when", "sum");
      IntStream.range(0, 3).forEach(j -> header.createCell(j).setCellValue(names.get(j)));
      for (int i = 1; i <= 2; i++) {
        var row = sheet.createRow(i);
        row.createCell(1).setCellValue(LocalDateTime.of(2024, 1, 15, i, 30));
        row.getCell(1).setCellStyle(dated);
        row.createCell(2).setCellFormula("3+" + i);
        row.getCell(2).setCellValue(3 + i);
      }
      sheet.getRow(1).createCell(0).setCellValue("Łódź");
      sheet.addMergedRegion(new CellRangeAddress(1, 2, 0, 0));
      book.write(bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  private Table read(String name) {
    return inputs().table(save(written(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4", "brotli", "v2"})
  void parquetWholeAndInParts(String form) {
    Path file = save(written("rows-" + form + ".parquet"));
    List<Table> tables = new ArrayList<>(List.of(inputs().table(file)));
    inputs()
        .split(file, TableQuery.USUAL, 70)
        .forEach(part -> tables.add(inputs().table(List.of(part), TableQuery.USUAL)));
    assertThat(tables).map(Table::rows).containsExactly(300, 70, 70, 70, 70, 20);
    for (Table table : tables) {
      for (int row = 0; row < table.rows(); row++) {
        int i = (int) table.line(row) - 1;
        assertThat(
                List.of(
                    table.column("i").number(row),
                    table.column("x").numbers()[row],
                    table.column("s").text(row)))
            .containsExactly((double) i, i % 7 == 0 ? Double.NaN : i / 4.0, "s" + i % 5);
      }
    }
  }

  @Test
  void parquetTypes() {
    Table table = inputs().table(save(written("types.parquet")), "u64");
    assertThat(show(table).split("\\|"))
        .containsExactly(
            "u32,u64,i8,half,decimal,day,clock,local,instant,flag,code,uuid,car.battery.kwh,nothing",
            "4000000000,1.8446744073709552E19,-5,-1.5,-12.345,2024-01-15,18:30,1969-12-31T23:59:59.500,2024-01-15T18:30Z,true,007,00000000-0000-0000-0000-000000000001,60,_",
            "_,_,_,_,_,_,_,_,_,_,NA,_,_,_");
    assertThat(table.column("u64").text(0)).isEqualTo("18446744073709551615");
    assertThat(warnings).singleElement().asString().contains("\"list\"");
    assertThat(show(read("int96.parquet"))).isEqualTo("t|2024-01-15T18:30");
    assertThat(show(read("pandas.parquet"))).isEqualTo("kw|1.5|2.5");
    Series series =
        inputs()
            .series(
                save(written("pandas.parquet")), Optional.empty(), "--column", Optional.empty());
    assertThat(series.start()).isEqualTo("2024-06-30T22:00:00Z");
    assertThat(series.zone()).contains(ZoneId.of("Europe/Paris"));
  }

  @Test
  void aDamagedPageIsFoundByItsChecksum() {
    byte[] content = written("rows-v2.parquet");
    content[40] ^= 1;
    assertRefused(() -> inputs().table(save(content)), "damaged");
  }

  @Test
  void formulasThatWereNeverCalculatedAreNotZeros() {
    Table table = read("formulas.xlsx");
    assertThat(table.column("plain").numbers()).containsExactly(0, 0);
    assertThat(table.column("given").numbers()).containsExactly(7, 7);
    assertRefused(() -> table.column("left").numbers(), "line 2", "formula");
    assertRefused(() -> table.column("array").isMissing(0), "line 3", "formula");
    assertRefused(() -> read("formula-sheet.xlsx"), "--sheet", "\"Sheet\"");
    options.put("sheet", "1");
    assertRefused(() -> read("formula-sheet.xlsx"), "formulas");
  }

  @Test
  void mergedCellsCountThroughout() {
    assertThat(show(read("merged.xlsx")))
        .isEqualTo("site,min,max,when|north,1,2,2024-01-15 18:30:00|north,3,3,2024-01-15 18:30:00");
    assertThat(show(inputs().table(save(xls()))))
        .isEqualTo("site,when,sum|Łódź,2024-01-15 01:30:00,4|Łódź,2024-01-15 02:30:00,5");
  }

  @Test
  void whatTheWorkbookStandardAllows() {
    assertThat(show(read("iso-dates.xlsx")))
        .isEqualTo("when,day,clock,kwh|2024-01-15 18:30:00,2024-01-15,18:30:00,2.5");
    String rows =
        "<row><c t='inlineStr'><is><t>day</t></is></c><c t='str'><f>\"span\"</f><v>span</v></c><c t='s'><v>0</v></c></row>"
            + "<row><c s='1'><v>1</v></c><c s='2'><v>1.5</v></c><c><v>2E1</v></c></row><row r='5'><c s='1'><v>45306</v></c><c r='C5' t='e'><v>#DIV/0!</v></c></row>";
    Path file = save(zip(workbookParts("", rows)));
    assertThat(show(inputs().table(file)))
        .isEqualTo("day,span,kWh|1900-01-01,36:00:00,20|2024-01-15,_,#DIV/0!");
    assertThat(inputs().table(file, TableQuery.USUAL.withEmptyRows()).rows()).isEqualTo(4);
    assertThat(
            inputs()
                .table(save(zip(workbookParts("<workbookPr date1904='true'/>", rows))))
                .column("day")
                .text(0))
        .isEqualTo("1904-01-02");
  }

  @Test
  void aWorkbookOfXlwt() {
    Table table = read("xlwt.xls");
    assertThat(table.column("kwh").numbers()).containsExactly(12.5);
    assertThat(table.column("when").text(0)).isEqualTo("2024-01-15 18:30:00");
    assertThat(table.column("site").text(0)).isEqualTo("Łódź");
    assertRefused(() -> table.column("twice").numbers(), "line 2", "formula");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xy.npz", "csr.npz", "csc.npz", "coo.npz", "unsigned.mtx"})
  void matrices(String name) {
    assertThat(rows(inputs().matrix(save(written(name)), false).matrix()))
        .isDeepEqualTo(new double[][] {{0, 2, 0}, {3, 0, 4}});
    assertThat(rows(inputs().matrix(save(written(name)), true).matrix()))
        .isDeepEqualTo(new double[][] {{0, 3}, {2, 0}, {0, 4}});
  }

  @Test
  void arraysAsColumns() {
    assertThat(inputs().vector(save(written("xy.npz")))).containsExactly(0.5, 1.5);
    assertThat(show(read("xy.npz"))).isEqualTo("X1,X2,X3,y|0,2,0,0.5|3,0,4,1.5");
    assertThat(show(read("records.npy")))
        .isEqualTo("id,t,on,kw|007,2024-01-15T18:30,1,2.5|é,_,0,1");
  }

  @Test
  void anArrayIsChosenByItsExactName() {
    Path file = save(written("cases.npz"));
    options.put("sheet", "q");
    assertThat(inputs().vector(file)).containsExactly(3, 0, 4);
    options.put("sheet", "Q");
    assertThat(inputs().vector(file)).containsExactly(0, 2, 0);
    options.put("sheet", "z");
    assertRefused(() -> inputs().vector(save(written("xy.npz"))), "no array \"z\"", "\"y\"");
  }

  @Test
  void fieldsKeepTheirNamesAndDigits() {
    Table table = inputs().table(save(written("names.npy")), "driver's");
    assertThat(table.column("driver's").text(0)).isEqualTo("9223372036854775809");
    assertThat(table.columns().get(1).name()).isEqualTo("a\\b\u00a0c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%", "%% ", "% By hand\n\n%%"})
  void aFaultyBannerIsNoComment(String start) {
    assertThat(
            matrix(start + "MatrixMarket matrix coordinate real general\n%a \"b\n2 2 1\n1 2 5\n"))
        .isDeepEqualTo(new double[][] {{0, 5}, {0, 0}});
  }

  @Test
  void matrixMarketFromFortran() {
    String head = "%%MatrixMarket matrix array real general\n";
    assertThat(vector(head + "4 1\n1.5D+01\n-2.D1\n3d-1\n0.5-100\n"))
        .containsExactly(15, -20, 0.3, 0.5e-100);
    assertRefused(() -> vector(head + "1 1\n1-2\n"), "line 3", "no finite number");
    assertRefused(() -> vector(head + "1 1\n1D999\n"), "line 3", "no finite number");
    assertThat(vector("% MatrixMarket export, as a list\n1\n2\n")).containsExactly(1, 2);
  }

  @Test
  void sparseTextFormats() {
    Table table = table("1 qid:1\n-1e0 qid:1 0:2 2:3\n");
    assertThat(show(table)).isEqualTo("label,V0,V1,V2|1,0,0,0|-1,2,0,3");
    assertThat(table.naming()).isEqualTo(Table.Naming.INDEX);
    assertRefused(
        () -> matrix("%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n1 1 5\n"),
        "line 3",
        "diagonal");
    assertRefused(() -> matrix("%%MatrixMarket matrix array pattern general\n1 1\n1\n"), "pattern");
  }

  @Test
  void listsAsColumnsAreTakenLiterally() {
    Table table =
        table(
            "{\"0\": [\"#12\", null, \"Total\"], \"code\": [\"007\", null, \"NA\"], \"share\": [\"5%\", null, \" 1,5\"], \"x\": [1, null, 1]}");
    assertThat(show(table)).isEqualTo("0,code,share,x|#12,007,5%,1|_,_,_,_|Total,NA, 1,5,1");
    assertRefused(() -> table.column("x").number(1), "line 2", "column x");
    assertRefused(() -> table("{\"a\": [1, 2], \"b\": [1]}"), "\"b\" has 1");
    assertThat(show(table("{\"x\": 1, \"tags\": [2, 3], \"car\": {\"kwh\": 60}}")))
        .isEqualTo("x,car.kwh|1,60");
    assertThat(show(table("{\"a\": {\"0\": 1, \"1\": 2}, \"b\": {\"0\": \"u\", \"1\": \"v\"}}")))
        .isEqualTo("a,b|1,u|2,v");
    assertThat(show(table("{\"0\": {\"a\": 1}, \"1\": {\"a\": 2}}"))).isEqualTo("a|1|2");
    assertThat(show(table("{\"columns\": [\"a\"], \"index\": [5, 6], \"data\": [[1], [2]]}")))
        .isEqualTo("a|1|2");
    assertRefused(() -> table("```json\n[{\"x\": 1}]\n```"), "Markdown");
    String two = "{\"today\": [{\"x\": 1}], \"tomorrow\": [{\"x\": 2}]}";
    assertRefused(() -> table(two), "--sheet", "\"today\"");
    options.put("sheet", "tomorrow");
    assertThat(show(table(two))).isEqualTo("x|2");
  }

  @Test
  void anArchiveWithOneTable() {
    byte[] text = encode("a,b\n1,2\n", "UTF-8");
    assertThat(
            show(
                inputs()
                    .table(
                        save(
                            zip(
                                Map.of(
                                    "d/t.csv",
                                    text,
                                    "README.txt",
                                    text,
                                    "__MACOSX/d/._t.csv",
                                    text))))))
        .isEqualTo("a,b|1,2");
    assertThat(inputs().table(save(zip(Map.of("t.xlsx", written("merged.xlsx"))))).rows())
        .isEqualTo(2);
    Path two = save(zip(Map.of("d/t.csv", text, "u.csv", encode("a\n1\nx\n", "UTF-8"))));
    assertRefused(() -> inputs().table(two), "--sheet", "\"u.csv\"");
    options.put("sheet", "u.csv");
    assertRefused(() -> inputs().table(two).column("a").number(1), "data.csv (u.csv), line 3");
  }

  @Test
  void anArchiveIsHeldToTheLimitAndToWhatItDeclares() {
    byte[] packed = zip(Map.of("t.csv", encode("1\n".repeat(1000), "UTF-8")));
    int directory = new String(packed, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer fields = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    fields.putInt(directory + 24, 101 << 20);
    assertRefused(() -> inputs().table(save(packed)), "101 MB", "limit");
    fields.putInt(directory + 24, 100);
    assertRefused(() -> inputs().table(save(packed)), "damaged");
    fields.putInt(directory + 24, 2000).putInt(directory + 16, 0);
    assertRefused(() -> inputs().table(save(packed)), "damaged");
    String corners =
        "<row><c><v>1</v></c></row><row r='9999'><c><v>1</v></c></row><mergeCell ref='A1:XFD9999'/>";
    assertRefused(() -> inputs().table(save(zip(workbookParts("", corners)))), "limit");
  }
}
