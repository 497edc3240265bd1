package org.aggopt.control.internal.read;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Require;

/**
 * The fields of a JSON object in a rate's file, by their names in lower case. Reading one takes it
 * away, so that those left over can be refused.
 */
final class RateFields {
  private final Path file;
  private final String place;
  private final Map<String, Object> unread = new LinkedHashMap<>();

  /** The place ends with a dot, or is empty. */
  RateFields(Path file, String place, Map<?, ?> fields) {
    this.file = file;
    this.place = place;
    fields.forEach((name, value) -> unread.put(name.toString().toLowerCase(Locale.ROOT), value));
  }

  /** Takes a field, unless it is absent or empty. */
  Optional<Object> take(String name) {
    return Optional.ofNullable(unread.remove(name))
        .filter(value -> !value.equals("") && !value.equals(List.of()));
  }

  Optional<String> text(String name) {
    return take(name).map(value -> value.toString().strip());
  }

  Optional<Double> number(String name) {
    return take(name).map(value -> number(name, value));
  }

  /** A field's price or other amount, which is 0 if it is absent. */
  double amount(String name) {
    return take(name).map(value -> amount(name, value)).orElse(0.0);
  }

  double amount(String name, Object value) {
    double amount = number(name, value);
    if (Math.abs(amount) > Require.LARGEST) {
      throw error(name, "must be at most " + Prose.number(Require.LARGEST));
    }
    return amount;
  }

  /** Takes a field with a number for each month. */
  Optional<double[]> byMonth(String name) {
    return take(name).map(value -> numbers(name, value, 12));
  }

  double[] numbers(String name, Object value, int count) {
    List<?> entries = list(name, value, count);
    return IntStream.range(0, count)
        .mapToDouble(k -> amount(name + "[" + k + "]", entries.get(k)))
        .toArray();
  }

  List<?> list(String name, Object value, int count) {
    if (value instanceof List<?> entries && entries.size() == count) {
      return entries;
    }
    throw error(name, "must be a list of " + count + " entries");
  }

  List<?> list(String name, Object value) {
    if (value instanceof List<?> entries && !entries.isEmpty()) {
      return entries;
    }
    throw error(name, "must be a list, and not an empty one");
  }

  RateFields object(String name, Object value) {
    if (value instanceof Map<?, ?> fields) {
      return new RateFields(file, place + name + ".", fields);
    }
    throw error(name, "must be an object, such as {\"rate\": 0.1}");
  }

  /** Refuses the first field left that holds an amount other than 0. Text changes no bill. */
  void refuseUnread() {
    unread.forEach(
        (name, value) -> {
          if (holdsAmount(value)) {
            throw unmodelled(name, "is");
          }
        });
  }

  /** The subject's predicate so far ends with a verb, such as {@code is}. */
  InputException unmodelled(String name, String predicate) {
    return error(
        name,
        predicate
            + " not modelled, and may change the bill; to plan without it, delete it from a copy of the file");
  }

  InputException error(String name, String fault) {
    return new InputException(file + ": " + Prose.shorten(place + name) + " " + fault);
  }

  static boolean holdsAmount(Object value) {
    if (value instanceof Map<?, ?> fields) {
      return fields.values().stream().anyMatch(RateFields::holdsAmount);
    } else if (value instanceof List<?> entries) {
      return entries.stream().anyMatch(RateFields::holdsAmount);
    }
    return value instanceof Number number
        ? number.doubleValue() != 0
        : value.toString().matches("\\s*[-+$]*[\\d.,]*[1-9][\\d.,]*\\s*");
  }

  private double number(String name, Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    throw error(name, "is " + Prose.quote(value.toString()) + "; give a number, without quotes");
  }
}
