package org.aggopt.io.internal.format.delimited;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.regex.Pattern;
import org.aggopt.io.internal.context.Delimiter;

/**
 * How a text parts its cells and its lines.
 *
 * @param quotes whether a quote can hold a cell together
 * @param padded whether blanks stand before such quotes
 * @param doubled whether lines end in CR CR LF, as text written twice through Windows does
 */
public record Dialect(Delimiter delimiter, boolean quotes, boolean padded, boolean doubled) {
  /** Words parted by blanks, as in the formats that programs write. */
  public static final Dialect WORDS = new Dialect(Delimiter.BLANK, false, false, false);

  /** Two characters that no text has. */
  private static final char NO_SEPARATOR = '\uffff';

  private static final char NO_QUOTE = '\ufffe';

  static Dialect of(Delimiter delimiter, String head) {
    boolean padded =
        delimiter != Delimiter.BLANK
            && head.contains(" \"")
            && Pattern.compile("(?m)^(?!#)(.*[" + delimiter.symbol + "])? ++\"[^\"]")
                .matcher(head)
                .find();
    return new Dialect(delimiter, true, padded, head.contains("\r\r\n"));
  }

  /**
   * Text after a closing quote is read, as spreadsheets do, since titles such as "A" of B have it.
   */
  @SuppressWarnings("removal")
  CsvReader.CsvReaderBuilder reader() {
    return CsvReader.builder()
        .fieldSeparator(delimiter == Delimiter.NONE ? NO_SEPARATOR : delimiter.symbol)
        .quoteCharacter(quotes ? '"' : NO_QUOTE)
        .trimWhitespacesAroundQuotes(padded)
        .allowExtraCharsAfterClosingQuote(!padded)
        .allowUnclosedQuote(false)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
  }
}
