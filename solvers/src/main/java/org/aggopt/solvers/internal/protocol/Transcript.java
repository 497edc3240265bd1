package org.aggopt.solvers.internal.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.aggopt.solvers.internal.engine.Instruction;
import org.aggopt.solvers.internal.engine.Message;
import org.aggopt.solvers.internal.engine.Question;
import org.aggopt.solvers.internal.engine.Shards;
import org.aggopt.solvers.internal.settings.SettingException;
import org.jspecify.annotations.Nullable;

/**
 * Records every message on its way to a backend, and every answer, as JSON Lines. It writes
 * whatever the messages hold, field by field, so that nothing can pass unrecorded. A write that
 * fails ends the record but not the run, which by then has a solution to lose.
 */
public final class Transcript implements Shards, AutoCloseable {
  private static final int VERSION = 1;
  private static final String HEAD = "{\"formatVersion\":" + VERSION + "}";
  private static final List<String> STARTS = List.of("{\"ask\":", "{\"answer\":", "{\"tell\":");

  private final Shards shards;
  private final Path file;
  private final JsonGenerator out;
  private boolean failed;

  public Transcript(Shards shards, Path file) {
    this.shards = shards;
    this.file = file;
    try {
      out =
          new JsonFactory()
              .setRootValueSeparator(null)
              .createGenerator(Files.newOutputStream(file));
      out.writeRaw(HEAD + "\n");
    } catch (IOException failure) {
      throw new SettingException(
              "{transcript} %s cannot be written; name a file in a folder that you can write to",
              file)
          .because(failure);
    }
  }

  /** Refuses a file that holds anything but a transcript. A device or a pipe holds nothing. */
  public static void requireReplaceable(Path file) {
    if (Files.isRegularFile(file) && !isTranscript(file)) {
      throw new SettingException(
          "{transcript} %s exists and is no transcript as aggopt wrote it; name another file",
          file);
    }
  }

  /** The last line of a killed run may end anywhere. */
  private static boolean isTranscript(Path file) {
    try (BufferedReader in = Files.newBufferedReader(file)) {
      String head = in.readLine();
      return head == null
          || (head.equals(HEAD)
              && in.lines()
                  .allMatch(
                      line ->
                          STARTS.stream()
                              .anyMatch(it -> line.startsWith(it) || it.startsWith(line))));
    } catch (IOException | UncheckedIOException noText) {
      return false;
    }
  }

  @Override
  public <A> A ask(Question<A> question) {
    record("ask", question, question);
    A answer = shards.ask(question);
    record("answer", question, answer);
    return answer;
  }

  @Override
  public void tell(Instruction instruction) {
    record("tell", instruction, instruction);
    shards.tell(instruction);
  }

  @Override
  public long oracleCalls() {
    return shards.oracleCalls();
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException unwritable) {
      failed = true;
    }
  }

  /** Closes the file, and gives what the user must be told of it. */
  public List<String> finish() {
    close();
    return failed
        ? List.of(
            "The transcript "
                + file
                + " could not be written to its end, and is cut short; check that its disk has room.")
        : List.of();
  }

  private void record(String kind, Message message, @Nullable Object content) {
    if (failed) {
      return;
    }
    try {
      out.writeStartObject();
      out.writeStringField(kind, message.getClass().getSimpleName().toLowerCase(Locale.ROOT));
      out.writeFieldName("content");
      write(content);
      out.writeEndObject();
      out.writeRaw('\n');
    } catch (IOException unwritable) {
      failed = true;
    }
  }

  private void write(@Nullable Object value) throws IOException {
    if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeNull();
    } else if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof String) {
      out.writeObject(value);
    } else if (value instanceof Enum<?> constant) {
      out.writeString(constant.name().toLowerCase(Locale.ROOT));
    } else if (value.getClass().isArray()) {
      write(IntStream.range(0, Array.getLength(value)).mapToObj(k -> Array.get(value, k)).toList());
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(element);
      }
      out.writeEndArray();
    } else {
      out.writeStartObject();
      for (Map.Entry<?, ?> field :
          (value instanceof Map<?, ?> map ? map : fields(value)).entrySet()) {
        out.writeFieldName(String.valueOf(field.getKey()));
        write(field.getValue());
      }
      out.writeEndObject();
    }
  }

  private static Map<String, @Nullable Object> fields(Object value) {
    Map<String, @Nullable Object> fields = new TreeMap<>();
    for (Field field : value.getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        try {
          fields.put(field.getName(), field.get(value));
        } catch (IllegalAccessException impossible) {
          throw new LinkageError("the field was made accessible", impossible);
        }
      }
    }
    return fields;
  }
}
