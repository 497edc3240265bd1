package org.aggopt.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Document;
import org.aggopt.io.internal.format.json.JsonTree;
import org.aggopt.io.internal.source.StoredFile;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON. */
public final class Json {

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private Json() {}

  /**
   * Reads an object. A field that is {@code null} is left out.
   *
   * @param file the file
   * @return its fields
   * @throws InputException that names the file and the line, if it holds no JSON object
   */
  public static Document read(Path file) {
    try {
      return JsonTree.read(
          new InputStreamReader(
              BOMInputStream.builder().setInputStream(Files.newInputStream(file)).get(),
              StandardCharsets.UTF_8),
          file.toString(),
          "use the file as aggopt wrote it",
          fields -> {
            Document document = new Document();
            fields.forEach(document::put);
            return document;
          });
    } catch (IOException failure) {
      throw StoredFile.refusal(file.toString(), failure);
    }
  }

  /**
   * Writes a value, indented and ended by a line feed. NaN and the infinities become {@code null}.
   *
   * @param value a {@link Document}, map, list, {@code double[]}, string, boolean or number; those
   *     that hold others may also hold null
   * @param out where it goes; it is flushed and left open
   * @throws IOException if {@code out} fails
   */
  public static void write(Object value, Writer out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      writeValue(value, json);
      json.writeRaw('\n');
    }
  }

  /**
   * Spells a value as {@link #write(Object, Writer)} writes it.
   *
   * @param value the value
   * @return its JSON
   */
  public static String write(Object value) {
    StringWriter text = new StringWriter();
    try {
      write(value, text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /** Writes a document on one line, ended by a line feed. */
  static void writeLine(Document document, Writer out) {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      writeValue(document, json);
      json.writeRaw('\n');
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void writeValue(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Document document) {
      writeValue(document.fields(), json);
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        writeValue(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof double[] numbers) {
      writeValue(Arrays.stream(numbers).boxed().toList(), json);
    } else if (value instanceof Collection<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        writeValue(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      json.writeNull();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }
}
