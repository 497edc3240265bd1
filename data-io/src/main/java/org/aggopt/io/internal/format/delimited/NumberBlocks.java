package org.aggopt.io.internal.format.delimited;

import java.io.BufferedReader;
import java.io.CharArrayReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.aggopt.io.internal.layout.Records;
import org.aggopt.io.internal.source.Text;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.SequenceReader;

/** Shares the parsing of rows of numbers among the threads, up to the first row that is not one. */
final class NumberBlocks {
  private static final int LEAST_CHARACTERS = 1 << 16;
  private static final int LEAST_LINES = 4;
  private static final int BLOCKS_AT_ONCE = 16;

  private final Text text;
  private final Dialect dialect;
  private final BufferedReader reader;
  private final int width;
  private final int size;
  private final Deque<NumberBlock> waiting = new ArrayDeque<>();

  /** The start of the line that the last block did not finish. */
  private char[] carried = {};

  private NumberBlocks(Text text, Dialect dialect, BufferedReader reader, Records first) {
    this.text = text;
    this.dialect = dialect;
    this.reader = reader;
    width = first.count;
    size = Math.max(LEAST_CHARACTERS, LEAST_LINES * first.whole().length());
  }

  /** Passes on the rows like the first, from that one on, and returns a cursor before the rest. */
  static Records pass(Text text, Dialect dialect, Records first, Consumer<Records> each)
      throws IOException {
    BufferedReader reader = IOUtils.buffer(text.open(0));
    try {
      for (long line = 1; line < first.line; line++) {
        reader.readLine();
      }
      return new NumberBlocks(text, dialect, reader, first).pass(first.line - 1, each);
    } catch (IOException | RuntimeException failure) {
      reader.close();
      throw failure;
    }
  }

  private Records pass(long lineBefore, Consumer<Records> each) throws IOException {
    long line = lineBefore;
    readAhead();
    for (boolean goesOn = true; goesOn; ) {
      List<NumberBlock> batch = List.copyOf(waiting);
      text.context()
          .workers()
          .forEach(
              1 + batch.size(),
              task -> {
                if (task == 0) {
                  readAhead();
                } else {
                  batch.get(task - 1).parse();
                }
              });
      for (NumberBlock block : batch) {
        goesOn &= block.allNumbers;
        if (goesOn) {
          waiting.remove();
          for (block.line = line; block.next(); line++) {
            each.accept(block);
          }
        }
      }
    }
    List<Reader> rest = new ArrayList<>(waiting.stream().map(NumberBlock::reader).toList());
    rest.addAll(List.of(new CharArrayReader(carried), reader));
    return new TextRecords(new SequenceReader(rest), dialect, text.context(), line + 1);
  }

  /** Stops after a block with no whole line, which is the last one to be shared. */
  private void readAhead() {
    try {
      int end = 1;
      for (int k = 0; k < BLOCKS_AT_ONCE && end > 0; k++) {
        char[] chars = Arrays.copyOf(carried, size);
        int length =
            carried.length + IOUtils.read(reader, chars, carried.length, size - carried.length);
        end = length;
        while (end > 0 && chars[end - 1] != '\n') {
          end--;
        }
        carried = Arrays.copyOfRange(chars, end, length);
        waiting.add(new NumberBlock(chars, end, width, dialect, text.context()));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
