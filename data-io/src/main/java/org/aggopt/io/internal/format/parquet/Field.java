package org.aggopt.io.internal.format.parquet;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalUnit;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.aggopt.io.internal.layout.TypedRecords;
import org.aggopt.io.internal.value.Binary;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * A column of single values, and the meaning of its stored ones.
 *
 * @param index its place among the file's columns
 */
record Field(String name, int index, ColumnDescriptor descriptor, Copier copier) {
  /** The Julian day of 1 January 1970. */
  private static final int EPOCH_DAY = 2_440_588;

  private static final long NANOS = 1_000_000_000L;
  private static final int MOST_DECIMALS = 400;

  /** Copies a value that is not null into a cell. */
  interface Copier {
    void copy(ColumnReader from, TypedRecords into, int cell);
  }

  /**
   * Follows the logical type, or else the converted type of older writers.
   *
   * @param zone in which to show instants, if it is known
   * @return null for a type that is no number, text or time
   */
  static @Nullable Copier copierOf(SchemaElement element, Optional<ZoneId> zone) {
    LogicalType logical = Objects.requireNonNullElseGet(element.getLogicalType(), LogicalType::new);
    ConvertedType converted = element.getConverted_type();
    String old = converted == null ? "" : converted.name();
    Type type = requireNonNull(element.getType());
    if (logical.isSetDECIMAL() || old.equals("DECIMAL")) {
      int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale();
      return Math.abs((long) scale) > MOST_DECIMALS
          ? null
          : (from, into, cell) -> {
            BigDecimal value =
                type == Type.INT32 || type == Type.INT64
                    ? BigDecimal.valueOf(whole(from, type), scale)
                    : new BigDecimal(new BigInteger(from.getBinary().getBytes()), scale);
            into.number(cell, value.doubleValue(), value.toPlainString());
          };
    } else if (logical.isSetDATE() || old.equals("DATE")) {
      return (from, into, cell) ->
          into.time(cell, LocalDate.ofEpochDay(from.getInteger()).toString());
    } else if (logical.isSetTIMESTAMP() || old.startsWith("TIMESTAMP_")) {
      long perSecond =
          logical.isSetTIMESTAMP()
              ? perSecond(logical.getTIMESTAMP().getUnit())
              : old.endsWith("MILLIS") ? 1000 : 1_000_000;
      boolean instant = !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isIsAdjustedToUTC();
      ZoneId shown = instant ? zone.orElse(ZoneOffset.UTC) : null;
      return (from, into, cell) ->
          into.time(
              cell,
              time(
                  Math.floorDiv(from.getLong(), perSecond),
                  Math.floorMod(from.getLong(), perSecond) * (NANOS / perSecond),
                  shown));
    } else if (logical.isSetTIME() || old.startsWith("TIME_")) {
      long perSecond =
          logical.isSetTIME()
              ? perSecond(logical.getTIME().getUnit())
              : old.endsWith("MILLIS") ? 1000 : 1_000_000;
      return (from, into, cell) ->
          into.time(cell, clock(Math.multiplyExact(whole(from, type), NANOS / perSecond)));
    } else if ((logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned())
        || old.startsWith("UINT_")) {
      return (from, into, cell) -> {
        long bits = type == Type.INT32 ? Integer.toUnsignedLong(from.getInteger()) : from.getLong();
        into.number(cell, Binary.unsigned(bits), Long.toUnsignedString(bits));
      };
    } else if (logical.isSetFLOAT16()) {
      return (from, into, cell) ->
          into.number(cell, Binary.half(littleEndian(from).getShort()), null);
    } else if (logical.isSetUUID()) {
      return (from, into, cell) -> {
        ByteBuffer bytes = ByteBuffer.wrap(from.getBinary().getBytes());
        into.literal(cell, new UUID(bytes.getLong(), bytes.getLong()).toString());
      };
    }
    boolean opaque =
        logical.isSetBSON()
            || logical.isSetGEOMETRY()
            || logical.isSetGEOGRAPHY()
            || old.equals("BSON")
            || old.equals("INTERVAL");
    return opaque ? null : physical(type, zone);
  }

  /** Gives the start of each period, which is stored as a count of units since 1970. */
  static Copier periodCopier(TemporalUnit unit) {
    return (from, into, cell) -> {
      LocalDateTime start = LocalDate.EPOCH.atStartOfDay().plus(from.getLong(), unit);
      into.time(cell, unit.isDateBased() ? start.toLocalDate().toString() : start.toString());
    };
  }

  private static Copier physical(Type type, Optional<ZoneId> zone) {
    return switch (type) {
      case BOOLEAN -> (from, into, cell) -> into.literal(cell, Boolean.toString(from.getBoolean()));
      case INT32, INT64 -> (from, into, cell) -> into.whole(cell, whole(from, type));
      case FLOAT -> (from, into, cell) -> into.number(cell, from.getFloat(), null);
      case DOUBLE -> (from, into, cell) -> into.number(cell, from.getDouble(), null);
      case INT96 ->
          (from, into, cell) -> {
            ByteBuffer bytes = littleEndian(from);
            long nanos = bytes.getLong();
            into.time(
                cell, time(((long) bytes.getInt() - EPOCH_DAY) * 86_400, nanos, zone.orElse(null)));
          };
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          (from, into, cell) -> into.literal(cell, from.getBinary().toStringUsingUTF8());
    };
  }

  private static long whole(ColumnReader from, Type type) {
    return type == Type.INT32 ? from.getInteger() : from.getLong();
  }

  private static ByteBuffer littleEndian(ColumnReader from) {
    return ByteBuffer.wrap(from.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long perSecond(@Nullable TimeUnit unit) {
    return requireNonNull(unit).isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : NANOS;
  }

  /** The hours may pass 24 or be negative, since fastparquet stores durations as times of day. */
  private static String clock(long nanos) {
    long hours = Math.abs(nanos / (3600 * NANOS));
    String rest = LocalTime.ofNanoOfDay(Math.abs(nanos % (3600 * NANOS))).toString().substring(2);
    return (nanos < 0 ? "-" : "") + (hours < 10 ? "0" : "") + hours + rest;
  }

  /** Spells a clock time if there is no zone. Offsets with seconds, as of 1890, give way to UTC. */
  private static String time(long seconds, long nanos, @Nullable ZoneId zone) {
    Instant instant = Instant.ofEpochSecond(seconds, nanos);
    ZoneOffset offset =
        zone == null
            ? ZoneOffset.UTC
            : zone instanceof ZoneOffset fixed ? fixed : zone.getRules().getOffset(instant);
    offset = offset.getTotalSeconds() % 60 == 0 ? offset : ZoneOffset.UTC;
    return LocalDateTime.ofEpochSecond(instant.getEpochSecond(), instant.getNano(), offset)
        + (zone == null ? "" : offset.getId());
  }
}
