package org.aggopt.io.internal.format.excel;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.source.Source;
import org.aggopt.io.internal.table.Content;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.util.CellRangeAddress;

/** Reads a workbook of Excel 97 to 2003, through Apache POI. */
public final class XlsReader {
  private final HSSFWorkbook workbook;
  private final ReadContext context;
  private final Map<Integer, Display> displays = new HashMap<>();

  private XlsReader(HSSFWorkbook workbook, ReadContext context) {
    this.workbook = workbook;
    this.context = context;
    // A workbook may give any number to a format of its own, even that of a built-in date.
    for (FormatRecord format : workbook.getInternalWorkbook().getFormats()) {
      displays.put(format.getIndexCode(), Display.of(format.getFormatString()));
    }
  }

  public static Content read(Source source, ReadContext context) {
    try (InputStream in = source.open();
        HSSFWorkbook workbook = new HSSFWorkbook(in, false)) {
      XlsReader reader = new XlsReader(workbook, context);
      return Sheet.choose(
          IntStream.range(0, workbook.getNumberOfSheets())
              .mapToObj(
                  k ->
                      new Sheet.Tab(
                          workbook.getSheetName(k),
                          workbook.getSheetVisibility(k) == SheetVisibility.VISIBLE,
                          sheet -> reader.load(workbook.getSheetAt(k), sheet)))
              .toList(),
          context);
    } catch (InputException refused) {
      throw refused;
    } catch (EncryptedDocumentException locked) {
      throw new InputException(context.name() + " has a password; save it without one", locked);
    } catch (IOException | RuntimeException damaged) {
      throw new InputException(
          context.name()
              + " is an Office file, but no whole workbook of Excel 97 to 2003; save it again as xlsx or CSV",
          damaged);
    }
  }

  private void load(HSSFSheet from, Sheet sheet) {
    List<Cell> formulas = new ArrayList<>();
    for (Row row : from) {
      for (Cell cell : row) {
        if (cell.getCellType() == CellType.FORMULA) {
          formulas.add(cell);
        } else {
          sheet.set(cell.getRowIndex(), cell.getColumnIndex(), value(cell, cell.getCellType()));
        }
      }
    }
    // In place of a result, xlwt stores the empty text, and POI stores 0.
    boolean uncalculated =
        workbook.getForceFormulaRecalculation()
            || from.getForceFormulaRecalculation()
            || formulas.stream()
                .allMatch(cell -> value(cell, cell.getCachedFormulaResultType()).equals(""));
    if (!uncalculated && formulas.stream().allMatch(XlsReader::isZero)) {
      context.warn(
          "every formula gives 0; if a program wrote them, open the workbook in a spreadsheet and save it");
    }
    for (Cell cell : formulas) {
      Object value = value(cell, cell.getCachedFormulaResultType());
      sheet.set(
          cell.getRowIndex(),
          cell.getColumnIndex(),
          uncalculated && (isZero(cell) || value.equals("")) ? Sheet.UNSAVED : value);
    }
    for (CellRangeAddress range : from.getMergedRegions()) {
      sheet.merge(
          range.getFirstRow(), range.getFirstColumn(), range.getLastRow(), range.getLastColumn());
    }
  }

  private static boolean isZero(Cell formula) {
    return formula.getCachedFormulaResultType() == CellType.NUMERIC
        && formula.getNumericCellValue() == 0;
  }

  private Object value(Cell cell, CellType type) {
    return switch (type) {
      case NUMERIC ->
          displays
              .computeIfAbsent((int) cell.getCellStyle().getDataFormat(), Display::builtIn)
              .show(
                  cell.getNumericCellValue(),
                  workbook.getInternalWorkbook().isUsing1904DateWindowing());
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }
}
