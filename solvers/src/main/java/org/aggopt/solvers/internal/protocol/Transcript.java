package org.aggopt.solvers.internal.protocol;

import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
  private final Shards shards;
  private final Path file;
  private final Writer out;
  private boolean failed;

  public Transcript(Shards shards, Path file) {
    this.shards = shards;
    this.file = file;
    try {
      out = Files.newBufferedWriter(file);
    } catch (IOException failure) {
      throw new SettingException(
              "{transcript} %s cannot be written; name a file in a folder that you can write to",
              file)
          .because(failure);
    }
    write("{\"formatVersion\":1}");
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
    String name = message.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    write("{\"" + kind + "\":\"" + name + "\",\"content\":" + json(content) + "}");
  }

  private void write(String line) {
    try {
      out.append(line).append('\n');
    } catch (IOException unwritable) {
      failed = true;
    }
  }

  private static String json(@Nullable Object value) {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      return "null";
    } else if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return '"' + constant.name().toLowerCase(Locale.ROOT) + '"';
    } else if (value instanceof double[] numbers) {
      return json(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof List<?> list) {
      return list.stream().map(Transcript::json).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> "\"" + entry.getKey() + "\":" + json(entry.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    }
    return json(fields(value));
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
