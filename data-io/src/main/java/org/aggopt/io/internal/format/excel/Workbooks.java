package org.aggopt.io.internal.format.excel;

import com.github.pjfanning.xlsx.SharedStringsImplementationType;
import com.github.pjfanning.xlsx.StreamingReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.source.Archive;
import org.aggopt.io.internal.source.Source;
import org.aggopt.io.internal.table.Content;
import org.apache.commons.io.function.IOSupplier;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** Reads xls through Apache POI, and xlsx through a streaming reader with POI's interfaces. */
public final class Workbooks {
  /** How a library says that it left the formulas for a spreadsheet to calculate. */
  private static final Pattern UNCALCULATED =
      Pattern.compile("fullCalcOnLoad=.(1|true)|calcOnSave=.(0|false)");

  private final Workbook workbook;
  private final boolean uncalculated;
  private final boolean from1904;
  private final boolean withUnits;
  private final Map<Short, Display> displays = new HashMap<>();

  private Workbooks(Workbook workbook, boolean uncalculated, ReadContext context) {
    this.workbook = workbook;
    this.uncalculated = uncalculated;
    withUnits = context.purpose().isTable();
    from1904 =
        workbook instanceof HSSFWorkbook old
            ? old.getInternalWorkbook().isUsing1904DateWindowing()
            : ((Date1904Support) workbook).isDate1904();
  }

  public static Content xls(Source source, ReadContext context) throws IOException {
    try (InputStream in = source.open()) {
      return read(() -> new HSSFWorkbook(in, false), false, context);
    }
  }

  /** Reads an archive, once its files have been held to their sizes and checksums. */
  public static Content xlsx(Source source, Archive archive, ReadContext context)
      throws IOException {
    boolean uncalculated = false;
    for (String name : archive.names()) {
      try (InputStream in = archive.entry(name).open()) {
        uncalculated |=
            name.endsWith("book.xml")
                && UNCALCULATED
                    .matcher(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1))
                    .find();
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    // The reader needs a file, and would make it in a folder that all users share.
    Path copy = Files.createTempFile("aggopt-input-", "");
    try (InputStream in = source.open();
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
      StreamingReader.Builder reader =
          StreamingReader.builder()
              .setSharedStringsImplementationType(SharedStringsImplementationType.POI_READ_ONLY)
              .setIncludePhoneticRuns(false);
      return read(() -> reader.open(copy.toFile()), uncalculated, context);
    } finally {
      Files.delete(copy);
    }
  }

  private static Content read(
      IOSupplier<Workbook> opener, boolean uncalculated, ReadContext context) {
    try (Workbook workbook = opener.get()) {
      Workbooks reader = new Workbooks(workbook, uncalculated, context);
      return Sheet.choose(
          IntStream.range(0, workbook.getNumberOfSheets())
              .mapToObj(
                  k ->
                      new Sheet.Tab(
                          workbook.getSheetName(k),
                          !workbook.isSheetHidden(k) && !workbook.isSheetVeryHidden(k),
                          sheet -> reader.load(k, sheet)))
              .toList(),
          context);
    } catch (InputException refused) {
      throw refused;
    } catch (EncryptedDocumentException locked) {
      throw new InputException(context.name() + " has a password; save it without one", locked);
    } catch (IOException | RuntimeException damaged) {
      throw new InputException(
          context.name()
              + " is an Office file, but no whole workbook; save it again as xlsx or CSV",
          damaged);
    }
  }

  private void load(int index, Sheet sheet) {
    var from = workbook.getSheetAt(index);
    boolean old = workbook instanceof HSSFWorkbook;
    boolean stale =
        old
            ? workbook.getForceFormulaRecalculation() || from.getForceFormulaRecalculation()
            : uncalculated;
    // In place of a result, libraries store 0, the empty text or nothing.
    List<int[]> blank = new ArrayList<>();
    boolean anyResult = false;
    for (Row row : from) {
      for (Cell cell : row) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
        boolean absent =
            formula && !old && type != CellType.STRING && cell.getStringCellValue().isEmpty();
        Object value = absent ? Sheet.UNSAVED : value(cell, type);
        sheet.set(cell.getRowIndex(), cell.getColumnIndex(), value);
        if (formula
            && (absent
                || value.equals("")
                || (type == CellType.NUMERIC && cell.getNumericCellValue() == 0))) {
          blank.add(new int[] {cell.getRowIndex(), cell.getColumnIndex()});
        } else {
          anyResult |= formula;
        }
        if (formula && stale && !old && !absent && isOfRange(cell)) {
          sheet.spills.add(new int[] {cell.getRowIndex(), cell.getColumnIndex()});
        }
      }
    }
    if (stale || (old && !anyResult)) {
      blank.forEach(place -> sheet.set(place[0], place[1], Sheet.UNSAVED));
    }
    sheet.markSpills();
    for (CellRangeAddress range : from.getMergedRegions()) {
      sheet.merge(
          range.getFirstRow(), range.getFirstColumn(), range.getLastRow(), range.getLastColumn());
    }
  }

  /** Only a formula over a range can be an array formula, which fills the cells beside it. */
  private static boolean isOfRange(Cell formula) {
    try {
      return formula.getCellFormula().contains(":");
    } catch (IllegalStateException shared) {
      return false;
    }
  }

  private Object value(Cell cell, CellType type) {
    return switch (type) {
      case NUMERIC ->
          display(cell.getCellStyle()).show(cell.getNumericCellValue(), from1904, withUnits);
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
      case ERROR ->
          workbook instanceof HSSFWorkbook
              ? FormulaError.forInt(cell.getErrorCellValue()).getString()
              : cell.getStringCellValue().replace("ERROR:", "").strip();
      default -> "";
    };
  }

  private Display display(@Nullable CellStyle style) {
    return style == null
        ? Display.PLAIN
        : displays.computeIfAbsent(
            style.getIndex(),
            key -> Display.of(style.getDataFormat(), style.getDataFormatString()));
  }
}
