package org.aggopt.io.internal.format.parquet;

import static org.aggopt.io.internal.format.json.JsonTree.values;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalUnit;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.aggopt.io.internal.format.json.JsonTree;
import org.aggopt.io.internal.layout.Notes;
import org.aggopt.io.internal.source.SizeLimits;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/** What Arrow and pandas note in a file's footer, since Parquet has no words for it. */
final class Footnotes {
  /** Arrow's units of time, by their numbers. */
  private static final List<String> TICKS = List.of("s", "ms", "us", "ns");

  /** The marker and the length that come before Arrow's message. */
  private static final int PREFIX = 8;

  /** By column: the zone of its times, which is empty for clock times. */
  final Map<String, String> zones = new HashMap<>();

  final Notes notes = new Notes();

  /** By column: a type as NumPy spells it, such as {@code period[15min]}. */
  private final Map<String, String> types = new HashMap<>();

  private final JsonNode index;

  /** An index that counts in even steps, and so is noted but not stored. */
  record Range(String name, long start, long step) {}

  Footnotes(Map<String, String> footer) throws IOException {
    JsonNode pandas = JsonTree.READER.readTree(footer.getOrDefault("pandas", "{}"));
    index = pandas.path("index_columns");
    for (JsonNode column : pandas.path("columns")) {
      String name = column.path("field_name").asText();
      types.put(name, column.path("numpy_type").asText());
      zones.put(name, column.path("metadata").path("timezone").asText(""));
    }
    String arrow = footer.get("ARROW:schema");
    if (arrow != null) {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(arrow));
      var schema = new org.apache.arrow.flatbuf.Schema();
      Message.getRootAsMessage(bytes.position(bytes.getInt(0) == -1 ? PREFIX : PREFIX / 2))
          .header(schema);
      for (int k = 0; k < schema.fieldsLength(); k++) {
        add("", schema.fields(k), 0);
      }
    }
  }

  private void add(String prefix, org.apache.arrow.flatbuf.Field field, int depth) {
    String name = prefix + field.name();
    if (field.typeType() == Type.Timestamp) {
      zones.put(name, Objects.toString(((Timestamp) field.type(new Timestamp())).timezone(), ""));
    } else if (field.typeType() == Type.Duration) {
      var duration =
          (org.apache.arrow.flatbuf.Duration) field.type(new org.apache.arrow.flatbuf.Duration());
      types.put(name, "timedelta64[" + TICKS.get(duration.unit()) + "]");
    }
    for (int k = 0; k < field.customMetadataLength(); k++) {
      if (Notes.isUnitKey(field.customMetadata(k).key())) {
        notes.addUnit(name, field.customMetadata(k).value());
      }
    }
    for (int k = 0; k < field.childrenLength() && depth < SizeLimits.NESTING; k++) {
      add(name + ".", field.children(k), depth + 1);
    }
  }

  boolean isIndex(String column) {
    return values(index).anyMatch(level -> level.asText().equals(column));
  }

  /** Gives a range that has a name. One of another length is of a frame that was since cut. */
  Optional<Range> range(long rows) {
    JsonNode range = index.path(0);
    long start = range.path("start").asLong();
    long step = range.path("step").asLong(1);
    return index.size() == 1
            && range.hasNonNull("name")
            && -Math.floorDiv(start - range.path("stop").asLong(), step) == rows
        ? Optional.of(new Range(range.get("name").asText(), start, step))
        : Optional.empty();
  }

  /** Gives a type such as {@code timedelta64[ns]}, or else the empty text. */
  String type(String column) {
    return types.getOrDefault(column, "");
  }

  /** Gives what periods or durations are counted in, unless it is weeks, fiscal or the like. */
  Optional<TemporalUnit> unit(String column) {
    return Optional.ofNullable(
        switch (type(column).replaceAll("^\\w+\\[\\d*|]$", "")) {
          case "Y-DEC", "A-DEC" -> ChronoUnit.YEARS;
          case "Q-DEC" -> IsoFields.QUARTER_YEARS;
          case "M" -> ChronoUnit.MONTHS;
          case "D" -> ChronoUnit.DAYS;
          case "h", "H" -> ChronoUnit.HOURS;
          case "min", "T" -> ChronoUnit.MINUTES;
          case "s", "S" -> ChronoUnit.SECONDS;
          case "ms" -> ChronoUnit.MILLIS;
          case "us" -> ChronoUnit.MICROS;
          case "ns" -> ChronoUnit.NANOS;
          default -> null;
        });
  }
}
