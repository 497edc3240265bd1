package org.aggopt.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.aggopt.api.text.Prose;

/** Shows how each input was read, so that a wrong column, unit or zone stands out. */
final class InputsView {
  private InputsView() {}

  /** Adds a section for the {@code readings} of {@code result.json}, if there are any. */
  static void describe(Fields json, Page page) {
    List<Map.Entry<String, String>> lines =
        json.list("readings").stream().map(Fields::of).map(InputsView::line).toList();
    if (!lines.isEmpty()) {
      page.section("How the inputs were read").table("", lines);
    }
  }

  private static Map.Entry<String, String> line(Fields reading) {
    List<String> facts = new ArrayList<>();
    facts.add(reading.text("column"));
    if (reading.has("unit")) {
      facts.add("unit: " + reading.text("unit"));
    }
    if (reading.has("min")) {
      facts.add(
          "values from %s to %s"
              .formatted(Prose.number(reading.number("min")), Prose.number(reading.number("max"))));
    }
    if (reading.has("zone")) {
      facts.add("zone: " + reading.text("zone"));
    }
    if (reading.has("stepSeconds")) {
      facts.add("step: " + Prose.number(reading.number("stepSeconds") / 60) + " min");
    }
    if (reading.has("from")) {
      facts.add("from " + reading.text("from") + " to " + reading.text("to"));
    }
    if (reading.has("note")) {
      facts.add(reading.text("note"));
    }
    String file = reading.text("file");
    return Map.entry(file.substring(file.lastIndexOf('/') + 1), String.join(" \u00b7 ", facts));
  }
}
