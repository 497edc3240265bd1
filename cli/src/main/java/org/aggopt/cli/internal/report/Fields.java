package org.aggopt.cli.internal.report;

import java.util.ArrayList;
import java.util.Collection;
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

  List<String> texts(String key) {
    return values.get(key) instanceof Collection<?> elements
        ? elements.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** One fact for each value, with those of nested objects under their own keys. */
  List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> || value instanceof Document) {
            facts.addAll(of(value).facts());
          } else if (value instanceof Collection<?>) {
            facts.add(new Fact(key.toString(), String.join(" ", texts(key.toString()))));
          } else if (value != null) {
            facts.add(new Fact(key.toString(), value.toString()));
          }
        });
    return facts;
  }
}
