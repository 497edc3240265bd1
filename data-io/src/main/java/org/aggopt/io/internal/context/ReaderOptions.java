package org.aggopt.io.internal.context;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aggopt.api.input.Clock;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.value.DateOrder;
import org.aggopt.io.internal.value.DecimalMark;
import org.aggopt.io.internal.value.MissingValues;

/** What the user said about one file, through the reader options. */
public final class ReaderOptions {
  /** The value of {@code --header} for a file without one. */
  public static final int NO_HEADER = 0;

  private static final Option<Delimiter> DELIMITER =
      Option.of(
          "delimiter",
          "NAME",
          "What separates cells: comma, semicolon, tab, pipe, blank or none. Like each reading"
              + " option it is seldom needed, and FILE=VALUE,FILE=VALUE applies it to some files"
              + " only.",
          Delimiter::named);
  private static final Option<DecimalMark> DECIMAL =
      Option.of("decimal", "point|comma", "The decimal mark in text files.", DecimalMark::named);
  private static final Option<Charset> ENCODING =
      Option.of(
          "encoding",
          "NAME",
          "The encoding of text with no byte-order mark, such as windows-1250.",
          ReaderOptions::charset);
  private static final Option<Integer> HEADER =
      Option.of(
          "header", "LINE|none", "The line that names the columns.", ReaderOptions::headerLine);
  private static final Option<String> SHEET =
      Option.text(
          "sheet",
          "NAME",
          "The table to read from a file that holds several: a sheet by name or number, a file in a zip archive, an array in .npz, or a key in JSON.");
  private static final Option<DateOrder> DATE_ORDER =
      Option.of(
          "date-order",
          "ORDER",
          "How to read 01/02/2024: day-first, month-first or year-first.",
          DateOrder::named);
  private static final Option<Stamps> STAMPS =
      Option.of(
          "stamps",
          "start|end",
          "Whether a series' times begin or end their intervals.",
          Stamps::named);
  private static final Option<MissingValues> NA_VALUES =
      Option.of(
          "na-values",
          "LIST|none",
          "The cells that mean a missing value, such as NA,-999. With none, NA is a word like any other.",
          MissingValues::listed);
  private static final Option<ZoneId> FILE_ZONE =
      Option.of(
          "file-zone",
          "FILE=ZONE",
          "The zone of one file's times that have no offset, where it is not the local one.",
          Clock::parseZone);
  private static final Option<RepeatedHour> REPEATED_HOUR =
      Option.choice(
          "repeated-hour",
          RepeatedHour.class,
          "Which is meant by a record's time that occurs twice, when the clocks go back.");
  private static final Option<Fill> FILL =
      Option.choice(
          "fill",
          Fill.class,
          "What stands in a hole of a series: the value before it, or a line to the next.");
  private static final Option<Where> WHERE =
      Option.of(
          "where",
          "FILE=COLUMN:VALUE",
          "Keeps only those rows, as for one auction or one register of a meter.",
          Where::parse);
  private static final List<Option<?>> ALL =
      List.of(
          DELIMITER,
          DECIMAL,
          ENCODING,
          HEADER,
          SHEET,
          DATE_ORDER,
          STAMPS,
          NA_VALUES,
          FILE_ZONE,
          REPEATED_HOUR,
          FILL,
          WHERE);

  private static final Pattern SCOPED = Pattern.compile("\\G([^=]+)=([^,]+|,)(?:,|$)");

  private final Map<String, String> typed;
  private final List<String> paths;

  /** The paths are the file's own, and that of the folder or pattern of which it is a part. */
  public ReaderOptions(Map<String, String> typed, String... paths) {
    this.typed = typed;
    this.paths = Arrays.stream(paths).map(path -> "/" + slashes(path)).toList();
  }

  /** The options as the command line sees them: each checks its text and keeps it. */
  public static List<Option<?>> options() {
    List<Option<?>> options = new ArrayList<>();
    for (Option<?> option : ALL) {
      Option<String> text = Option.text(option.name(), option.label(), option.description());
      options.add(List.of(FILE_ZONE, FILL, WHERE).contains(option) ? text.repeatable() : text);
    }
    return List.copyOf(options);
  }

  /** Refuses a wrong value even if no file needs it. */
  public static void check(Map<String, String> typed) {
    for (Option<?> option : ALL) {
      String text = typed.get(option.name());
      if (text != null) {
        byFile(text).forEach(scoped -> option.parse(scoped.getValue()));
      }
    }
  }

  /** Refuses a value for a file that is none of these, since it would have no effect. */
  public static void refuseUnused(Map<String, String> typed, List<String> paths) {
    ReaderOptions all = new ReaderOptions(typed, paths.toArray(String[]::new));
    typed.forEach(
        (name, text) -> {
          for (Map.Entry<String, String> scoped : byFile(text)) {
            if (!scoped.getKey().isEmpty() && !all.isNamed(scoped.getKey())) {
              throw new InputException(
                  "--%s names %s, which is none of the input files; spell it as its own option does"
                      .formatted(name, Prose.quote(scoped.getKey())));
            }
          }
        });
  }

  public Optional<Delimiter> delimiter() {
    return find(DELIMITER);
  }

  public Optional<DecimalMark> decimal() {
    return find(DECIMAL);
  }

  public Optional<Charset> encoding() {
    return find(ENCODING);
  }

  public Optional<Integer> header() {
    return find(HEADER);
  }

  public Optional<String> sheet() {
    return find(SHEET);
  }

  public Optional<DateOrder> dateOrder() {
    return find(DATE_ORDER);
  }

  public Optional<Stamps> stamps() {
    return find(STAMPS);
  }

  public Optional<MissingValues> missingValues() {
    return find(NA_VALUES);
  }

  public Optional<ZoneId> fileZone() {
    return find(FILE_ZONE);
  }

  public Optional<RepeatedHour> repeatedHour() {
    return find(REPEATED_HOUR);
  }

  public Optional<Fill> fill() {
    return find(FILL);
  }

  /** The conditions that a row must meet, all of them, to be read. */
  public List<Where> where() {
    return all(WHERE).toList();
  }

  private <T> Optional<T> find(Option<T> option) {
    return all(option).findFirst();
  }

  private <T> Stream<T> all(Option<T> option) {
    return Stream.ofNullable(typed.get(option.name()))
        .flatMap(text -> byFile(text).stream())
        .filter(scoped -> scoped.getKey().isEmpty() || isNamed(scoped.getKey()))
        .sorted(Comparator.comparing(scoped -> scoped.getKey().isEmpty()))
        .map(scoped -> option.parse(scoped.getValue()));
  }

  private boolean isNamed(String file) {
    return paths.stream().anyMatch(path -> path.endsWith("/" + slashes(file)));
  }

  /** An option that was given several times has a line for each. */
  private static List<Map.Entry<String, String>> byFile(String text) {
    return Stream.of(text.split("\n", -1)).flatMap(line -> scoped(line).stream()).toList();
  }

  /** Splits {@code a.csv=x,b.csv=y}; a bare value is for every file, under the empty name. */
  private static List<Map.Entry<String, String>> scoped(String text) {
    List<Map.Entry<String, String>> values = new ArrayList<>();
    Matcher scoped = SCOPED.matcher(text);
    int end = 0;
    for (; scoped.find(); end = scoped.end()) {
      values.add(Map.entry(scoped.group(1).strip(), scoped.group(2)));
    }
    return end > 0 && end == text.length() ? values : List.of(Map.entry("", text));
  }

  private static String slashes(String path) {
    String slashed = path.replace('\\', '/').replaceFirst("^\\./", "");
    return slashed.endsWith("/") ? slashed.substring(0, slashed.length() - 1) : slashed;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException(
          "give an encoding such as utf-8, utf-16le, windows-1250 or shift_jis", unknown);
    }
  }

  private static int headerLine(String text) {
    if (text.equalsIgnoreCase("none")) {
      return NO_HEADER;
    } else if (text.matches("[1-9]\\d{0,8}")) {
      return Integer.parseInt(text);
    }
    throw new IllegalArgumentException("give the header's line, from 1, or none");
  }
}
