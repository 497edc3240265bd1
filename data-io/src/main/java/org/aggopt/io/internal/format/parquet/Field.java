package org.aggopt.io.internal.format.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalUnit;
import java.util.Optional;
import java.util.UUID;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.layout.TypedRecords;
import org.aggopt.io.internal.value.Binary;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** A column of single values, and the meaning of its stored ones. */
record Field(Heading heading, ColumnDescriptor descriptor, Copier copier) {
  /** The Julian day of 1 January 1970. */
  private static final int EPOCH_DAY = 2_440_588;

  private static final int MOST_DECIMALS = 400;

  /** Copies a value that is not null into a cell. */
  interface Copier {
    void copy(ColumnReader from, TypedRecords into, int cell);
  }

  /** Gives nothing for a list, or a type that is no number, text or time. */
  static Optional<Field> of(ColumnDescriptor column, Footnotes footnotes) {
    String name = String.join(".", column.getPath());
    LogicalTypeAnnotation logical = column.getPrimitiveType().getLogicalTypeAnnotation();
    PrimitiveTypeName stored = column.getPrimitiveType().getPrimitiveTypeName();
    String noted = stored == PrimitiveTypeName.INT64 ? footnotes.type(name) : "";
    String label = name;
    Optional<Copier> copier;
    if (column.getMaxRepetitionLevel() > 0) {
      copier = Optional.empty();
    } else if (noted.startsWith("period[")) {
      copier = footnotes.unit(name).map(Field::periods);
    } else if (noted.startsWith("timedelta")) {
      // fastparquet stores durations as times of day.
      copier =
          (logical instanceof TimeLogicalTypeAnnotation time
                  ? Optional.of(unit(time.getUnit()))
                  : footnotes.unit(name))
              .map(unit -> (from, into, cell) -> into.hours(cell, from.getLong(), unit));
      label += " (h)";
    } else if (logical instanceof TimestampLogicalTypeAnnotation
        || stored == PrimitiveTypeName.INT96) {
      // INT96 is an instant, as Spark and Hive write it, unless it is noted to be a clock time.
      String zoneName = footnotes.zones.getOrDefault(name, "UTC");
      boolean instant =
          logical instanceof TimestampLogicalTypeAnnotation stamp
              ? stamp.isAdjustedToUTC()
              : !zoneName.isEmpty();
      ZoneId zone = instant ? zone(zoneName) : null;
      copier =
          Optional.of((from, into, cell) -> into.time(cell, spell(instant(from, logical), zone)));
      label += zone == null || zone instanceof ZoneOffset ? "" : " [" + zone + "]";
    } else {
      copier = Optional.ofNullable(plain(logical, stored));
    }
    Heading heading = new Heading(name, label);
    return copier.map(found -> new Field(heading, column, found));
  }

  private static @Nullable Copier plain(
      @Nullable LogicalTypeAnnotation logical, PrimitiveTypeName stored) {
    boolean small = stored == PrimitiveTypeName.INT32;
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal.getScale() > MOST_DECIMALS
          ? null
          : (from, into, cell) -> {
            BigDecimal value =
                small || stored == PrimitiveTypeName.INT64
                    ? BigDecimal.valueOf(whole(from, small), decimal.getScale())
                    : new BigDecimal(
                        new BigInteger(from.getBinary().getBytes()), decimal.getScale());
            into.number(cell, value.doubleValue(), value.toPlainString());
          };
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      return (from, into, cell) ->
          into.time(cell, LocalDate.ofEpochDay(from.getInteger()).toString());
    } else if (logical instanceof TimeLogicalTypeAnnotation time) {
      return (from, into, cell) ->
          into.time(
              cell, LocalTime.MIDNIGHT.plus(whole(from, small), unit(time.getUnit())).toString());
    } else if (logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      return (from, into, cell) -> {
        long bits = small ? Integer.toUnsignedLong(from.getInteger()) : from.getLong();
        into.number(cell, Binary.unsigned(bits), Long.toUnsignedString(bits));
      };
    } else if (logical instanceof Float16LogicalTypeAnnotation) {
      return (from, into, cell) ->
          into.number(cell, Binary.half(from.getBinary().get2BytesLittleEndian()), null);
    } else if (logical instanceof UUIDLogicalTypeAnnotation) {
      return (from, into, cell) -> {
        ByteBuffer bytes = from.getBinary().toByteBuffer();
        into.literal(cell, new UUID(bytes.getLong(), bytes.getLong()).toString());
      };
    } else if (String.valueOf(logical).matches("BSON|INTERVAL|GEO.*")) {
      return null;
    }
    return switch (stored) {
      case BOOLEAN -> (from, into, cell) -> into.literal(cell, Boolean.toString(from.getBoolean()));
      case INT32, INT64 -> (from, into, cell) -> into.whole(cell, whole(from, small));
      case FLOAT -> (from, into, cell) -> into.number(cell, from.getFloat(), null);
      case DOUBLE -> (from, into, cell) -> into.number(cell, from.getDouble(), null);
      default ->
          (from, into, cell) ->
              into.bytes(cell, from.getBinary().toByteBuffer(), StandardCharsets.UTF_8);
    };
  }

  /** Gives the start of each period, which is stored as a count of units since 1970. */
  private static Copier periods(TemporalUnit unit) {
    return (from, into, cell) -> {
      LocalDateTime start = LocalDate.EPOCH.atStartOfDay().plus(from.getLong(), unit);
      into.time(cell, unit.isDateBased() ? start.toLocalDate().toString() : start.toString());
    };
  }

  private static Instant instant(ColumnReader from, @Nullable LogicalTypeAnnotation logical) {
    if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
      return Instant.EPOCH.plus(from.getLong(), unit(stamp.getUnit()));
    }
    ByteBuffer bytes = from.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    return Instant.EPOCH
        .plusNanos(bytes.getLong())
        .plus((long) bytes.getInt() - EPOCH_DAY, ChronoUnit.DAYS);
  }

  /** Spells a clock time if there is no zone. Offsets with seconds, as of 1890, give way to UTC. */
  private static String spell(Instant instant, @Nullable ZoneId zone) {
    ZoneOffset offset = zone == null ? ZoneOffset.UTC : zone.getRules().getOffset(instant);
    offset = offset.getTotalSeconds() % 60 == 0 ? offset : ZoneOffset.UTC;
    return LocalDateTime.ofInstant(instant, offset) + (zone == null ? "" : offset.getId());
  }

  /** An instant is the same in any zone, so UTC can stand for one that Java does not know. */
  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name).normalized();
    } catch (DateTimeException unknown) {
      return ZoneOffset.UTC;
    }
  }

  private static TemporalUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
    return ChronoUnit.valueOf(unit.name());
  }

  private static long whole(ColumnReader from, boolean small) {
    return small ? from.getInteger() : from.getLong();
  }
}
