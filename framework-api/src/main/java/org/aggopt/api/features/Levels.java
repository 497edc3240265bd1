package org.aggopt.api.features;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;

/** The order that the user gives to a column's categories. */
record Levels(String column, List<String> order) {
  /** An item after a comma: in double quotes, within which they are doubled, or bare. */
  private static final Pattern ITEM = Pattern.compile(",(?:\"((?:[^\"]++|\"\")*+)\"|([^,]*))");

  static Levels parse(String text) {
    List<String> items =
        ITEM.matcher("," + text)
            .results()
            .map(
                item -> item.group(1) == null ? item.group(2) : item.group(1).replace("\"\"", "\""))
            .toList();
    if (items.size() < 2) {
      throw new IllegalArgumentException("give a column and its categories, as in size,S,M,L");
    }
    return new Levels(items.get(0), items.subList(1, items.size()));
  }

  /** Puts the categories that occur in this order. */
  List<String> sorted(List<String> categories) {
    Map<String, Integer> places = new HashMap<>();
    for (int place = 0; place < order.size(); place++) {
      places.putIfAbsent(order.get(place), place);
    }
    for (String category : categories) {
      if (places.computeIfAbsent(category, text -> Categories.indexOf(text, order))
          == Categories.UNKNOWN) {
        throw new InputException(
            "the column %s has the category %s; add it to %s"
                .formatted(column, Prose.quote(category), TableOptions.LEVELS));
      }
    }
    return categories.stream()
        .sorted(Comparator.comparing(category -> places.getOrDefault(category, 0)))
        .toList();
  }
}
