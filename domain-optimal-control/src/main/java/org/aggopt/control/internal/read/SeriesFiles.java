package org.aggopt.control.internal.read;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Conversion;
import org.aggopt.api.input.CoverageException;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Series;
import org.aggopt.api.input.StatedZone;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Unit;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Require;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Timeline;

/** The series that the user gave: by their options, as plugins' signals, and as nodes' loads. */
public final class SeriesFiles {
  /** A typed price so many times another's mean is in another coin. */
  private static final double TIMES_DEARER = 10;

  private final Request request;
  private final Map<String, Source> sources = new LinkedHashMap<>();
  private final Map<String, Double> constants = new HashMap<>();
  private final Map<String, Series> read = new LinkedHashMap<>();
  private Map<String, Series> nodeLoads = Map.of();

  private record Source(Path file, double scale, Function<Optional<ZoneId>, Series> reader) {}

  /** Reads them all, in the zone if one is known yet. */
  public SeriesFiles(Request request, Optional<ZoneId> zone) {
    this.request = request;
    Options.SERIES.forEach(this::add);
    Map<String, String> columns = new LinkedHashMap<>();
    request.all(Options.SIGNAL_COLUMN).forEach(given -> columns.put(given.name(), given.value()));
    for (Options.Assignment signal : request.all(Options.SIGNAL)) {
      Path file = Path.of(signal.value());
      Optional<String> column = Optional.ofNullable(columns.remove(signal.name()));
      Source source =
          new Source(
              file,
              1,
              in -> request.inputs().series(file, column, Options.SIGNAL_COLUMN.toString(), in));
      if (constants.containsKey(signal.name()) || sources.put(signal.name(), source) != null) {
        throw new InputException("the series " + signal.name() + " is given twice; leave one out");
      }
    }
    if (!columns.isEmpty()) {
      throw new InputException(
          Options.SIGNAL_COLUMN
              + " needs --signal "
              + columns.keySet().iterator().next()
              + "=FILE");
    }
    sources.forEach((name, source) -> read.put(name, source.reader.apply(zone)));
    readNodeLoads(zone);
    requireOneCurrency();
  }

  private void add(Options.SeriesOptions options) {
    Object given = request.find(options.source()).orElse(null);
    Conversion conversion =
        new Conversion(
            options.unit(),
            request.find(options.unitOption()),
            request.get(options.scale()),
            options.source().toString());
    if (given instanceof Path file) {
      Optional<String> column = request.find(options.column());
      String columnOption = options.column().toString();
      sources.put(
          options.key(),
          new Source(
              file,
              conversion.scale(),
              zone -> request.inputs().series(file, column, columnOption, zone).in(conversion)));
      return;
    }
    for (Option<?> other : List.of(options.column(), options.unitOption(), options.scale())) {
      if (request.has(other) && !(given instanceof Double && other.equals(options.scale()))) {
        throw new InputException(other + " needs " + options.source() + " FILE");
      }
    }
    if (given instanceof Double constant) {
      constants.put(options.key(), conversion.scale() * constant);
    }
  }

  private void readNodeLoads(Optional<ZoneId> zone) {
    Map<String, Series> loads = new LinkedHashMap<>();
    Conversion conversion =
        new Conversion(
            Unit.KILOWATT,
            request.find(Options.NODE_LOAD_UNIT),
            request.get(Options.NODE_LOAD_SCALE),
            Options.NODE_LOAD.toString());
    request
        .find(Options.NODE_LOAD)
        .map(file -> request.inputs().seriesByKey(file, "node", "kw", zone))
        .orElse(Map.of())
        .forEach((node, series) -> loads.put(node, series.in(conversion)));
    nodeLoads = loads;
  }

  private List<Options.SeriesOptions> prices() {
    return Options.SERIES.stream()
        .filter(options -> options.unit() == Unit.PRICE_PER_KILOWATT_HOUR)
        .toList();
  }

  /** The codes of the currencies that the bill may be in; none if no price states one. */
  public Set<String> currencies() {
    return prices().stream()
        .map(this::currencies)
        .filter(codes -> !codes.isEmpty())
        .min(Comparator.comparingInt(Set::size))
        .orElse(Set.of());
  }

  /** A scale with a unit of the user's is a rate of exchange, or else the user's own affair. */
  private Set<String> currencies(Options.SeriesOptions price) {
    Series series = read.get(price.key());
    return series == null || (request.has(price.unitOption()) && request.has(price.scale()))
        ? Set.of()
        : series.currencies();
  }

  private void requireOneCurrency() {
    for (Options.SeriesOptions one : prices()) {
      for (Options.SeriesOptions other : prices()) {
        if (!currencies(one).isEmpty()
            && !currencies(other).isEmpty()
            && Collections.disjoint(currencies(one), currencies(other))) {
          throw new InputException(
              "%s is in %s and %s in %s, but a bill has one currency; give %s and the rate of exchange as %s"
                  .formatted(
                      one.source(),
                      String.join(" or ", new TreeSet<>(currencies(one))),
                      other.source(),
                      String.join(" or ", new TreeSet<>(currencies(other))),
                      other.unitOption(),
                      other.scale()));
        }
      }
    }
  }

  /**
   * A price in a file is converted from cents, and so a typed one beside it must not be in them.
   */
  private void refuseTypedCents(Options.SeriesOptions file, double[] means) {
    double dearest = Arrays.stream(means).map(Math::abs).max().orElse(0);
    for (Options.SeriesOptions typed : prices()) {
      double price = Math.abs(constants.getOrDefault(typed.key(), 0.0));
      if (price > 1
          && price > TIMES_DEARER * dearest
          && dearest > 0
          && !request.has(typed.scale())) {
        throw new InputException(
            "%s is %s for a kWh, where %s is at most %s; a bill is in whole units and not in ct, so give %s, or confirm it with %s 1"
                .formatted(
                    typed.source(),
                    Prose.number(price),
                    file.source(),
                    Prose.number(dearest),
                    Prose.number(price / 100),
                    typed.scale()));
      }
    }
  }

  /** What each file states of its zone. */
  public List<StatedZone> stated() {
    return all().map(Series::stated).toList();
  }

  private Stream<Series> all() {
    return Stream.concat(read.values().stream(), nodeLoads.values().stream());
  }

  /** The first zone that a file states. */
  public Optional<ZoneId> zone() {
    return all().flatMap(series -> series.zone().stream()).findFirst();
  }

  /** Reads the files without offsets again, in a zone that another file revealed; names them. */
  public List<String> placeIn(ZoneId zone) {
    List<String> placed = new ArrayList<>();
    sources.forEach(
        (name, source) -> {
          if (Objects.requireNonNull(read.get(name)).zone().isEmpty()) {
            read.put(name, source.reader.apply(Optional.of(zone)));
            placed.add(source.file.toString());
          }
        });
    if (nodeLoads.values().stream().anyMatch(series -> series.zone().isEmpty())) {
      readNodeLoads(Optional.of(zone));
      placed.add(request.get(Options.NODE_LOAD).toString());
    }
    return placed;
  }

  /** The names of those that only a device would read. */
  public List<String> signals() {
    return sources.keySet().stream()
        .filter(
            name ->
                Options.SERIES.stream()
                    .noneMatch(
                        options -> options.key().equals(name) && !options.equals(Options.OUTDOOR)))
        .toList();
  }

  /** From when all of them have values. */
  Optional<Instant> start() {
    return all()
        .filter(series -> !series.isDaily())
        .map(Series::start)
        .max(Comparator.naturalOrder());
  }

  /** Until when all of them have values. */
  Optional<Instant> end() {
    return all()
        .filter(series -> !series.isDaily())
        .map(Series::end)
        .min(Comparator.naturalOrder());
  }

  boolean isConstant(Options.SeriesOptions options) {
    return constants.containsKey(options.key());
  }

  Optional<double[]> means(Options.SeriesOptions options, Timeline timeline) {
    Optional<double[]> means = means(options.key(), timeline);
    if (prices().contains(options) && read.containsKey(options.key())) {
      refuseTypedCents(options, means.orElseThrow());
    }
    return means;
  }

  /** What a device reads under a name: a signal, or else the series of the option of that name. */
  public Optional<double[]> signal(String name, Timeline timeline) {
    return means(name, timeline).or(() -> means("--" + name, timeline));
  }

  Optional<double[]> nodeLoad(String node, Timeline timeline) {
    return Optional.ofNullable(nodeLoads.get(node))
        .map(series -> bounded(means(series, timeline), request.get(Options.NODE_LOAD)));
  }

  /** The scaled mean over each step, if the series is given. */
  private Optional<double[]> means(String name, Timeline timeline) {
    Source source = sources.get(name);
    if (source == null) {
      return Optional.ofNullable(constants.get(name))
          .map(
              value ->
                  bounded(
                      DoubleStream.generate(() -> value).limit(timeline.steps()).toArray(), name));
    }
    return Optional.of(
        bounded(means(Objects.requireNonNull(read.get(name)), timeline), source.file));
  }

  private static double[] bounded(double[] means, Object source) {
    if (Arrays.stream(means).anyMatch(value -> !(Math.abs(value) <= Require.LARGEST))) {
      throw new InputException(
          source
              + " has values beyond "
              + Prose.number(Require.LARGEST)
              + "; check its column and its scale");
    }
    return means;
  }

  private static double[] means(Series series, Timeline timeline) {
    try {
      return series.means(timeline.start(), timeline.step(), timeline.steps());
    } catch (CoverageException tooShort) {
      throw new InputException(
          tooShort.getMessage() + " with --start and --horizon, and any sessions with --fold",
          tooShort);
    }
  }

  /** Refuses a series that is negative in some step, with the first such line of its file. */
  void refuseNegative(
      Options.SeriesOptions options, double[] means, Timeline timeline, String fix) {
    OptionalInt step = IntStream.range(0, means.length).filter(one -> means[one] < 0).findFirst();
    Source source = sources.get(options.key());
    if (step.isEmpty()) {
      return;
    } else if (source == null) {
      throw new InputException(options.source() + " is negative; " + fix);
    }
    Optional<Column> values =
        request
            .inputs()
            .table(source.file)
            .find(Objects.requireNonNull(read.get(options.key())).column());
    double[] numbers = values.map(Column::numbers).orElse(new double[0]);
    OptionalInt row =
        IntStream.range(0, numbers.length)
            .filter(one -> numbers[one] * source.scale < 0)
            .findFirst();
    throw row.isPresent()
        ? values.orElseThrow().error(row.getAsInt(), options.source() + " is negative; " + fix)
        : new InputException(
            source.file + " is negative at " + timeline.inWords(step.getAsInt()) + "; " + fix);
  }

  void refuseUnknownNodes(Network network) {
    for (String name : nodeLoads.keySet()) {
      if (network.number(name).orElse(Network.SITE) == Network.SITE) {
        Table table = request.inputs().table(request.get(Options.NODE_LOAD), "node");
        Column nodes = table.column("node");
        int row =
            IntStream.range(0, table.rows())
                .filter(one -> nodes.text(one).equals(name))
                .findFirst()
                .orElse(0);
        throw nodes.error(
            row,
            name.isEmpty()
                ? "the node is empty; give the site's own load with " + Options.BASE_LOAD.source()
                : NetworkFile.unknown(name, network));
      }
    }
  }
}
