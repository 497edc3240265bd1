package org.aggopt.io.internal.format.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.format.json.JsonTree;

/** What pandas notes in a file's footer, since Parquet has no words for it. */
final class PandasNotes {
  static final PandasNotes NONE = new PandasNotes(Map.of());

  private final Map<String, Map<?, ?>> columns = new HashMap<>();
  private final List<?> index;

  /** An index that counts in even steps, and so is noted but not stored. */
  record Range(String name, long start, long step) {}

  private PandasNotes(Map<String, Object> notes) {
    index = notes.get("index_columns") instanceof List<?> levels ? levels : List.of();
    if (notes.get("columns") instanceof List<?> all) {
      all.stream()
          .map(column -> (Map<?, ?>) column)
          .forEach(column -> columns.put(String.valueOf(column.get("field_name")), column));
    }
  }

  static PandasNotes of(String json, ReadContext context) throws IOException {
    byte[] bytes = json.getBytes(StandardCharsets.UTF_8);
    try {
      return new PandasNotes(
          JsonTree.readFields(() -> new ByteArrayInputStream(bytes), context.name()));
    } catch (InputException odd) {
      // A frame's attrs are noted too, and may hold NaN or a list with null.
      context.warn(
          "pandas' notes of its index and time zones could not be read; clear the frame's attrs and save it again");
      return NONE;
    }
  }

  boolean isIndex(String column) {
    return index.contains(column);
  }

  /** Gives a range that has a name. One of another length is of a frame that was since cut. */
  Optional<Range> range(long rows) {
    return index.size() == 1
            && index.get(0) instanceof Map<?, ?> range
            && range.get("name") != null
            && range.get("start") instanceof Number start
            && range.get("stop") instanceof Number stop
            && range.get("step") instanceof Number step
            && -Math.floorDiv(start.longValue() - stop.longValue(), step.longValue()) == rows
        ? Optional.of(
            new Range(String.valueOf(range.get("name")), start.longValue(), step.longValue()))
        : Optional.empty();
  }

  /** Gives a type such as {@code int64} or {@code period[15min]}, or else the empty text. */
  String type(String column) {
    return Objects.toString(columns.getOrDefault(column, Map.of()).get("numpy_type"), "");
  }

  /** Gives what periods are counted in since 1970, unless they are weeks, fiscal or the like. */
  Optional<TemporalUnit> periodUnit(String column) {
    return Optional.ofNullable(
        switch (type(column).replaceAll("^period\\[\\d*|]$", "")) {
          case "Y-DEC", "A-DEC" -> ChronoUnit.YEARS;
          case "Q-DEC" -> IsoFields.QUARTER_YEARS;
          case "M" -> ChronoUnit.MONTHS;
          case "D" -> ChronoUnit.DAYS;
          case "h", "H" -> ChronoUnit.HOURS;
          case "min", "T" -> ChronoUnit.MINUTES;
          case "s", "S" -> ChronoUnit.SECONDS;
          default -> null;
        });
  }

  /** Parquet stores instants without their zone. */
  Optional<ZoneId> zone(String column) {
    if (columns.getOrDefault(column, Map.of()).get("metadata") instanceof Map<?, ?> more
        && more.get("timezone") instanceof String name) {
      try {
        return Optional.of(ZoneId.of(name));
      } catch (DateTimeException unknown) {
        return Optional.of(ZoneOffset.UTC);
      }
    }
    return Optional.empty();
  }
}
