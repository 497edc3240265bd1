package org.aggopt.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Cells of another format, written out as tab-separated text so that one reader judges titles,
 * missing values and numbers kept as text.
 */
final class TabbedText extends ByteArrayOutputStream implements Source {
  private final int width;
  private int cells;

  /** Fills each line up to {@code width} cells. */
  TabbedText(int width) {
    this.width = width;
  }

  /** Adds a cell that its format knows to be a number. */
  void number(String spelling) {
    int point = spelling.indexOf('.');
    // A fourth decimal keeps 1.234 from being taken for thousands.
    boolean three = point >= 0 && point == spelling.length() - 4 && spelling.matches("[-\\d.]+");
    cell(three ? spelling + "0" : spelling);
  }

  void text(String text) {
    String oneLine = text.replace("\r\n", " ").replace('\n', ' ').replace('\r', ' ');
    cell(text.isEmpty() ? "" : '"' + oneLine.replace("\"", "\"\"") + '"');
  }

  void endLine() {
    while (cells > 0 && cells < width) {
      cell("");
    }
    write('\n');
    cells = 0;
  }

  private void cell(String spelling) {
    if (cells++ > 0) {
      write('\t');
    }
    writeBytes(spelling.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public InputStream open() {
    return new ByteArrayInputStream(buf, 0, count);
  }
}
