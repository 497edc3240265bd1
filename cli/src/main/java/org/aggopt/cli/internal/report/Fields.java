package org.aggopt.cli.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.aggopt.api.output.Document;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object made of maps and documents. What is absent reads as empty. */
record Fields(Map<?, ?> values) {
  static Fields of(@Nullable Object value) {
    if (value instanceof Document document) {
      return new Fields(document.fields());
    }
    return new Fields(value instanceof Map<?, ?> map ? map : Map.of());
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  String text(String key) {
    return Objects.toString(values.get(key), "");
  }

  /** The number, or NaN. */
  double number(String key) {
    return values.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  Fields object(String key) {
    return of(values.get(key));
  }

  List<?> list(String key) {
    return values.get(key) instanceof List<?> elements ? elements : List.of();
  }
}
