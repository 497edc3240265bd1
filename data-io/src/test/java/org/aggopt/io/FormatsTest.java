package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.aggopt.api.input.Table;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest extends Fixture {
  static byte[] npy(String type, boolean fortran, String shape, double... values) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape);
    ByteBuffer bytes = ByteBuffer.allocate(200 + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put(encode("\u0093NUMPY\1\0", "ISO-8859-1"))
        .putShort((short) header.length())
        .put(encode(header, "UTF-8"));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      switch (type.substring(1)) {
        case "f4" -> bytes.putFloat((float) value);
        case "i8", "u8" -> bytes.putLong((long) value);
        case "i2" -> bytes.putShort((short) value);
        case "u1" -> bytes.put((byte) (int) value);
        default -> bytes.putDouble(value);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  static byte[] workbook(Consumer<Workbook> fill) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      fill.accept(workbook);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f8", ">f8", "<f4", "<i8", "<u8", ">i2", "|u1"})
  void npyInEitherOrder(String type) {
    for (byte[] content :
        List.of(
            npy(type, false, "2, 3", 1, 2, 3, 4, 5, 200),
            gzip(npy(type, true, "2, 3", 1, 4, 2, 5, 3, 200)))) {
      assertThat(rows(inputs().matrix(save(content), false).matrix()))
          .isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 200}});
      assertThat(rows(inputs().matrix(save(content), true).matrix()))
          .isDeepEqualTo(new double[][] {{1, 4}, {2, 5}, {3, 200}});
    }
    assertThat(inputs().vector(save(npy(type, false, "2,", 1, 2)))).containsExactly(1, 2);
  }

  @Test
  void npyFaults() {
    assertRefused(() -> inputs().vector(save(npy("|O", false, "1,", 1))), "float64");
    assertRefused(() -> inputs().vector(save(npy("<f8", false, "1, 1, 1", 1))), "dimensions");
    assertRefused(() -> inputs().vector(save(npy("<f8", false, "3,", 1, 2))), "cut short");
    assertRefused(() -> inputs().vector(save(npy("<f8", false, "1,", 1, 2))), "more data");
    assertRefused(() -> inputs().vector(save(npy("<f8", false, "2,", 1, Double.NaN))), "[1, 0]");
    assertRefused(() -> inputs().vector(save(npy("<f8", false, "1000000, 1000000", 1))), "-Xmx");
    assertThat(show(inputs().table(save(npy("<f8", false, "2,", 1, Double.NaN)))))
        .isEqualTo("V1|1|_");
  }

  @Test
  void jsonRecords() {
    Table table =
        table(
            "[\n{\"id\": \"# 07\", \"x\": 1.234, \"z\": \"0,5\", \"more\": {}},\n\n{\"x\": NaN, \"id\": \"Total\", \"on\": true}\n]");
    assertThat(show(table)).isEqualTo("id,x,z,on|# 07,1.234,0.5,_|Total,_,_,true");
    assertThat(table.line(1)).isEqualTo(4);
    assertThat(show(table("{\"a\": 1}\n{\"a\": 2}\n"))).isEqualTo("a|1|2");
    assertRefused(() -> table("[{\"a\": 1},\n{\"a\": }]"), "line 2", "JSON");
    assertRefused(() -> table("[{\"a\": 1}, 2]"), "mixed");
    assertRefused(() -> table("[]"), "no data");
    assertRefused(() -> table("[{\"a\":" + "[".repeat(5000)), "nesting");
  }

  @Test
  void aSheetWithATitleDatesAndGaps() {
    byte[] content =
        workbook(
            book -> {
              book.newWorksheet("Notes").value(0, 0, "About this file");
              Worksheet sheet = book.newWorksheet("Data");
              sheet.value(0, 1, "Charging");
              List<String> names = List.of("when", "kWh", "as text", "note");
              for (int j = 0; j < names.size(); j++) {
                sheet.value(2, 1 + j, names.get(j));
              }
              for (int i = 0; i < 2; i++) {
                sheet.value(3 + i, 1, LocalDateTime.of(2019, 1, 15, 8 * i, 20 * i));
                sheet.style(3 + i, 1).format("dd/mm/yyyy hh:mm").set();
                sheet.value(3 + i, 2, 1.234 * (i + 1));
                sheet.style(3 + i, 2).format("0.0 \"kWh\"").set();
                sheet.value(3 + i, 3, i + ",5");
              }
              sheet.value(3, 4, "a\t\"b\"");
            });
    Table table = inputs().table(save(content));
    assertThat(show(table))
        .isEqualTo(
            "when,kWh,as text,note|2019-01-15,1.234,0.5,a\t\"b\"|2019-01-15 08:20:00,2.468,1.5,_");
    assertThat(table.line(1)).isEqualTo(5);

    assertRefused(() -> inputs().table(save(Arrays.copyOf(content, 500))), "xlsx");
  }

  @Test
  void twoSheetsOfDataNeedAChoice() {
    Path file =
        save(
            workbook(
                book -> {
                  book.newWorksheet("A").value(0, 0, 1);
                  book.newWorksheet("B").value(0, 0, 2);
                }));
    assertRefused(() -> inputs().vector(file), "--sheet", "\"A\", \"B\"");
    for (String sheet : List.of("b", "2")) {
      options.put("sheet", sheet);
      assertThat(inputs().vector(file)).containsExactly(2);
    }
  }
}
