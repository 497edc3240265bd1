package org.aggopt.cli.internal.report;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.aggopt.cli.internal.console.Words;

/**
 * One HTML file that opens offline. Only its own styles and scripts enter it unescaped; chart data
 * travels in attributes, so the template engine escapes that too.
 */
public final class Page {
  /** What the headline means for the reader; it sets the colour. */
  public enum Tone {
    /** Good news that is proved. */
    PROVED,
    /** Neither good nor bad. */
    PLAIN,
    /** Something is not proved or not finished. */
    CAUTION,
    /** There is no usable answer. */
    FAILURE
  }

  private static final int LONGEST_TEXT = 1_000;
  private static final int LONGEST_TILE = 60;
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final String LICENCE = resource(UPLOT + "LICENSE");
  private static final List<String> STYLES =
      List.of(resource(UPLOT + "dist/uPlot.min.css"), resource("page.css"));
  private static final List<String> SCRIPTS =
      List.of(resource(UPLOT + "dist/uPlot.iife.min.js"), resource("charts.js"));
  private static final Template TEMPLATE =
      Mustache.compiler().emptyStringIsFalse(true).compile(resource("page.mustache"));

  private final String subject;
  private final String headline;
  private final Tone tone;
  private final List<String> lead = new ArrayList<>();
  private final List<Object> tiles = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  /** Starts a page with the name of its subject, and what it has to say in one sentence. */
  public Page(String subject, String headline, Tone tone) {
    this.subject = subject;
    this.headline = Words.cut(headline, LONGEST_TEXT);
    this.tone = tone;
  }

  /** Adds a paragraph under the headline. */
  public void lead(String paragraph) {
    lead.add(Words.cut(paragraph, LONGEST_TEXT));
  }

  /** Adds a figure in large type. */
  public void tile(String label, String text) {
    tiles.add(
        Map.of("label", Words.cut(label, LONGEST_TILE), "text", Words.cut(text, LONGEST_TILE)));
  }

  /** Adds an empty section, and returns it. */
  public Section section(String title) {
    Section section = new Section(title);
    sections.add(section);
    return section;
  }

  /** Writes the page, and leaves {@code out} open. */
  public void write(Writer out) throws IOException {
    ChartData data =
        new ChartData(
            sections.stream().flatMap(section -> section.drawnCharts().stream()).toList());
    Map<String, Object> fields =
        Map.of(
            "subject", subject,
            "headline", headline,
            "tone", tone.name().toLowerCase(Locale.ROOT),
            "lead", lead,
            "tiles", tiles,
            "sections", sections.stream().map(section -> section.fields(data)).toList(),
            "licence", LICENCE,
            "styles", STYLES,
            "scripts", SCRIPTS);
    out.write(TEMPLATE.execute(fields));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException damagedJar) {
      throw new UncheckedIOException(damagedJar);
    }
  }
}
