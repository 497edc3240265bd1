package org.aggopt.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.Messages;
import org.jspecify.annotations.Nullable;

/** Reads a JSON array of records, of rows or of numbers, or records one after another. */
final class JsonRecordsReader {
  private static final String ABSENT = "null";

  private final JsonParser parser;
  private final Reading reading;
  private final Map<String, Integer> columns;
  private final TabbedText text = new TabbedText(0);
  private final IntStream.Builder lines = IntStream.builder();
  private final List<String> cells = new ArrayList<>();
  private final BitSet numeric = new BitSet();
  private @Nullable JsonToken shape;

  private JsonRecordsReader(JsonParser parser, Reading reading, Map<String, Integer> columns) {
    this.parser = parser;
    this.reading = reading;
    this.columns = columns;
  }

  static Content read(Source source, Reading reading) throws IOException {
    Map<String, Integer> columns = new LinkedHashMap<>();
    // The first sweep learns the fields, any of which a record may leave out.
    boolean named = sweep(source, reading, columns, false).shape == JsonToken.START_OBJECT;
    if (columns.isEmpty()) {
      throw reading.error(
          "it holds no data; give an array of records, such as [{\"x\": 1, \"y\": 2}]");
    }
    JsonRecordsReader reader = sweep(source, reading, columns, true);
    Layout layout =
        new Layout(
            Delimiter.TAB, named ? 1 : Hints.NO_HEADER, 0, 2, columns.size(), List.of(), true);
    return DelimitedReader.read(reader.text, layout, Optional.empty(), reading)
        .relocate(reader.lines.build().toArray());
  }

  private static JsonRecordsReader sweep(
      Source source, Reading reading, Map<String, Integer> columns, boolean write)
      throws IOException {
    try (InputStream in = source.open();
        JsonParser parser = Json.FACTORY.createParser(in)) {
      JsonRecordsReader reader = new JsonRecordsReader(parser, reading, columns);
      columns.keySet().forEach(reader.text::text);
      reader.text.endLine();
      boolean array = parser.nextToken() == JsonToken.START_ARRAY;
      JsonToken token = array ? parser.nextToken() : parser.currentToken();
      for (; token != null && token != JsonToken.END_ARRAY; token = parser.nextToken()) {
        reader.readRow(token, write);
      }
      if (parser.nextToken() != null) {
        throw reader.error("text follows the end of the array; keep one array in the file");
      }
      return reader;
    } catch (JsonProcessingException malformed) {
      throw Json.refusal(reading.name(), malformed);
    }
  }

  private void readRow(JsonToken token, boolean write) throws IOException {
    JsonToken kind = token.isStructStart() ? token : JsonToken.VALUE_STRING;
    if (shape != null && shape != kind) {
      throw error("records, rows and single values are mixed; keep to one of them");
    }
    shape = kind;
    lines.add(parser.currentTokenLocation().getLineNr());
    Collections.fill(cells, ABSENT);
    numeric.clear();
    if (kind == JsonToken.START_OBJECT) {
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        readCell(key);
      }
    } else if (kind == JsonToken.START_ARRAY) {
      for (int j = 1; parser.nextToken() != JsonToken.END_ARRAY; j++) {
        readCell(Integer.toString(j));
      }
    } else {
      readCell("1");
    }
    for (int j = 0; write && j < columns.size(); j++) {
      if (numeric.get(j)) {
        text.number(cells.get(j));
      } else {
        text.text(j < cells.size() && !cells.get(j).isEmpty() ? cells.get(j) : ABSENT);
      }
    }
    text.endLine();
  }

  private void readCell(String key) throws IOException {
    if (parser.currentToken().isStructStart()) {
      if (shape != JsonToken.START_OBJECT) {
        throw error("the rows hold lists or objects; give at most two dimensions");
      }
      reading.warn(
          "left out the field " + Messages.quote(key) + " where it holds a list or an object");
      parser.skipChildren();
      return;
    }
    int column = columns.computeIfAbsent(key, unseen -> columns.size());
    cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ABSENT));
    cells.set(column, parser.getText());
    numeric.set(column, parser.currentToken().isNumeric());
  }

  private InputException error(String problem) {
    return reading.error(parser.currentTokenLocation().getLineNr(), problem);
  }
}
