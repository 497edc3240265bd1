package org.aggopt.api.features;

import org.aggopt.api.output.Document;
import org.jspecify.annotations.Nullable;

/**
 * One column of a design.
 *
 * @param column the table's column that it comes from
 * @param category the text that it indicates; null if the column is taken as numbers
 * @param mean its mean over the training rows, which stands in for what is unknown
 */
record Feature(String column, @Nullable String category, double mean) {
  String name() {
    return category == null ? column : column + "=" + category;
  }

  Document toDocument() {
    Document document = new Document().put("column", column);
    if (category != null) {
      document.put("category", category);
    }
    return document.put("mean", mean);
  }

  static Feature from(Document document) {
    return new Feature(
        document.text("column"),
        document.has("category") ? document.text("category") : null,
        document.number("mean"));
  }
}
