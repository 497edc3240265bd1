package org.aggopt.io.internal.format.numpy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.aggopt.io.internal.layout.TypedRecords;
import org.aggopt.io.internal.value.Binary;
import org.jspecify.annotations.Nullable;

/**
 * A type of NumPy's, as its array interface spells it.
 *
 * @param kind the letter: f, i, u, b, M for times, m for durations, U and S for text, V for padding
 * @param bytes of one element
 * @param unit of a time, such as {@code ns}
 */
record NpyType(char kind, int bytes, ByteOrder order, String unit) {
  private static final Pattern SPELLING =
      Pattern.compile(
          "([<>|=])(?:(f)([248])|([iu])([1248])|(b)(1)|([Mm])(8)\\[(\\w+)]|([USV])(\\d{1,6}))");
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "Y",
          ChronoUnit.YEARS,
          "M",
          ChronoUnit.MONTHS,
          "W",
          ChronoUnit.WEEKS,
          "D",
          ChronoUnit.DAYS,
          "h",
          ChronoUnit.HOURS,
          "m",
          ChronoUnit.MINUTES,
          "s",
          ChronoUnit.SECONDS,
          "ms",
          ChronoUnit.MILLIS,
          "us",
          ChronoUnit.MICROS,
          "ns",
          ChronoUnit.NANOS);

  /** Gives null for a type that is not read: objects, complex numbers and the like. */
  static @Nullable NpyType of(String spelling) {
    if (!SPELLING.matcher(spelling).matches()) {
      return null;
    }
    String[] parts = spelling.substring(2).split("[\\[\\]]", -1);
    char kind = spelling.charAt(1);
    return parts.length > 1 && !UNITS.containsKey(parts[1])
        ? null
        : new NpyType(
            kind,
            Integer.parseInt(parts[0]) * (kind == 'U' ? 4 : 1),
            spelling.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            parts.length > 1 ? parts[1] : "");
  }

  boolean isNumber() {
    return "fiub".indexOf(kind) >= 0;
  }

  /** Reads a number from a buffer that has this type's order. */
  double number(ByteBuffer data, int at) {
    if (kind == 'f') {
      return bytes == 8
          ? data.getDouble(at)
          : bytes == 4 ? data.getFloat(at) : Binary.half(data.getShort(at));
    }
    long whole =
        bytes == 8
            ? data.getLong(at)
            : bytes == 4 ? data.getInt(at) : bytes == 2 ? data.getShort(at) : data.get(at);
    return kind == 'i'
        ? (double) whole
        : kind == 'b' ? whole == 0 ? 0 : 1 : Binary.unsigned(whole & (-1L >>> (64 - 8 * bytes)));
  }

  /** Gives a text's bytes without the zeros that pad it. */
  ByteBuffer unpadded(ByteBuffer data, int at) {
    int size = bytes;
    int step = kind == 'S' ? 1 : Integer.BYTES;
    while (size > 0 && (step == 1 ? data.get(at + size - 1) : data.getInt(at + size - step)) == 0) {
      size -= step;
    }
    return data.slice(at, size);
  }

  Charset charset() {
    return kind == 'S'
        ? StandardCharsets.UTF_8
        : Charset.forName(order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
  }

  void copy(ByteBuffer data, int at, TypedRecords into, int cell) {
    data.order(order);
    if (kind == 'i' && bytes == 8) {
      into.whole(cell, data.getLong(at));
    } else if (kind == 'u' && bytes == 8) {
      into.number(cell, number(data, at), Long.toUnsignedString(data.getLong(at)));
    } else if (isNumber()) {
      into.number(cell, number(data, at), null);
    } else if (kind == 'M') {
      into.time(cell, time(data.getLong(at)));
    } else if (kind != 'm') {
      into.bytes(cell, unpadded(data, at), charset());
    } else if (data.getLong(at) == Long.MIN_VALUE) {
      into.pad(cell + 1);
    } else {
      into.hours(cell, data.getLong(at), Objects.requireNonNull(UNITS.get(unit)));
    }
  }

  /** Gives the empty text for NaT. */
  private String time(long ticks) {
    try {
      return ticks == Long.MIN_VALUE
          ? ""
          : LocalDate.EPOCH
              .atStartOfDay()
              .plus(ticks, Objects.requireNonNull(UNITS.get(unit)))
              .toString();
    } catch (DateTimeException | ArithmeticException tooFar) {
      return ticks + " " + unit + " after 1970";
    }
  }
}
