package org.aggopt.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Lanes;
import org.aggopt.api.output.Listing;
import org.aggopt.api.text.Prose;
import org.aggopt.cli.internal.console.Words;

/**
 * A titled part of a {@link Page}: paragraphs, then notices, tables and charts. What would make the
 * page too large is left out, and the page says so.
 */
public final class Section {
  private static final int MOST_LINES = 40;
  private static final int MOST_CHARTS = 12;
  private static final int MOST_LISTINGS = 4;
  private static final int MOST_COLUMNS = 10;
  private static final int LONGEST_CELL = 24;
  private static final int LONGEST_LABEL = 100;
  private static final int LONGEST_TEXT = 500;

  private final String title;
  private final List<String> paragraphs = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final List<Object> tables = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<Object> timelines = new ArrayList<>();
  private final List<Object> listings = new ArrayList<>();
  private final List<String> footnotes = new ArrayList<>();

  Section(String title) {
    this.title = title;
  }

  /** Adds a paragraph. */
  public Section text(String paragraph) {
    paragraphs.add(paragraph);
    return this;
  }

  /** Adds charts. */
  public Section charts(List<Chart> more) {
    charts.addAll(first(MOST_CHARTS, more, "charts"));
    return this;
  }

  /** Adds a timeline, which follows the charts. */
  void timeline(Lanes lanes) {
    timelines.add(LaneData.of(lanes));
  }

  /** Adds texts that stand out. */
  Section notices(List<String> texts) {
    first(MOST_LINES, texts, "lines").forEach(text -> notices.add(Words.cut(text, LONGEST_TEXT)));
    return this;
  }

  /** Adds a table, unless it is empty. One with a caption stays folded until it is clicked. */
  Section table(String caption, List<Map.Entry<String, String>> facts) {
    List<Object> rows = new ArrayList<>();
    for (Map.Entry<String, String> fact : first(MOST_LINES, facts, "lines")) {
      rows.add(
          Map.of(
              "label",
              Words.cut(fact.getKey(), LONGEST_LABEL),
              "text",
              Words.cut(fact.getValue(), LONGEST_TEXT)));
    }
    if (!rows.isEmpty()) {
      tables.add(Map.of("caption", caption, "rows", rows));
    }
    return this;
  }

  /** Adds tables with a header, which follow the charts. */
  Section listings(List<Listing> more) {
    for (Listing listing : first(MOST_LISTINGS, more, "tables")) {
      List<?> rows =
          first(MOST_LINES, listing.rows(), "lines").stream()
              .map(row -> Map.of("cells", cells(row)))
              .toList();
      listings.add(
          Map.of(
              "title",
              Words.cut(listing.title(), LONGEST_LABEL),
              "columns",
              cells(listing.columns()),
              "rows",
              rows));
    }
    return this;
  }

  private static List<String> cells(List<String> row) {
    return row.stream().limit(MOST_COLUMNS).map(cell -> Words.cut(cell, LONGEST_CELL)).toList();
  }

  void footnote(String text) {
    footnotes.add(Words.cut(text, LONGEST_TEXT));
  }

  List<Chart> drawnCharts() {
    return charts;
  }

  /** Gives the template's fields. */
  Map<String, Object> fields(ChartData data) {
    return Map.of(
        "title", title,
        "paragraphs", paragraphs,
        "notices", notices,
        "tables", tables,
        "charts", charts.stream().map(data::of).toList(),
        "timelines", timelines,
        "listings", listings,
        "footnotes", footnotes);
  }

  private <T> List<T> first(int most, List<T> all, String things) {
    if (all.size() <= most) {
      return all;
    }
    footnotes.add(
        "Only the first " + most + " of " + Prose.count(all.size()) + " " + things + " are shown.");
    return all.subList(0, most);
  }
}
