package org.aggopt.control.internal.plan;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.Times;
import org.aggopt.control.internal.site.Timeline;

/**
 * Reads a plan from its {@code solution.csv} and {@code aggregate.csv}, which hold means over
 * steps. They are all that releases 0.1.0 and 0.2.0 stored, and all that a very large fleet does.
 */
public final class TablesOfPlan {
  private final Path folder;
  private final Inputs inputs;
  private final Timeline timeline;
  private final Optional<Table> aggregate;
  private final double[] starts;
  private final double step;

  /** The timeline is today's. It gives the zone, and the steps if the folder does not. */
  public TablesOfPlan(Path folder, Inputs inputs, Timeline timeline) {
    this.folder = folder;
    this.inputs = inputs;
    this.timeline = timeline;
    aggregate =
        Optional.of(folder.resolve("aggregate.csv")).filter(Files::exists).map(inputs::table);
    starts = aggregate.map(this::seconds).orElse(new double[] {timeline.second(0)});
    step = starts.length > 1 ? starts[1] - starts[0] : (double) timeline.step().toSeconds();
  }

  /** The powers of each device that drew or fed anything. */
  public Map<String, Course> courses() {
    Path solution = folder.resolve("solution.csv");
    Map<String, Course> courses = new LinkedHashMap<>();
    if (hasRows(solution)) {
      Table table = inputs.table(solution, "device");
      Column device = table.column("device");
      Column power = table.column("power_kw");
      double[] times = seconds(table);
      IntStream.range(0, table.rows())
          .boxed()
          .collect(Collectors.groupingBy(device::text, LinkedHashMap::new, Collectors.toList()))
          .forEach((id, rows) -> courses.put(id, course(rows.stream(), times, power)));
    }
    return courses;
  }

  Accounts accounts(List<Session> sessions) {
    Map<String, Account> devices = new LinkedHashMap<>();
    courses().forEach((id, course) -> devices.put(id, Account.NEW.with(course)));
    for (Session session : sessions) {
      devices.computeIfPresent(
          session.id(), (id, account) -> account.with(fitted(account.course(), session)));
    }
    return new Accounts(devices, ofSite("curtailed_kw"), ofSite("total_kw"), Arrivals.NONE);
  }

  /** In a step in which a vehicle came or went, it drew its mean while it was plugged in. */
  private Course fitted(Course means, Session session) {
    double arrival = Timeline.second(session.arrival());
    double departure = Timeline.second(session.departure());
    Course fitted = means;
    for (double edge : new double[] {arrival, departure}) {
      double begin = starts[0] + step * Math.floor((edge - starts[0]) / step);
      double from = Math.max(begin, arrival);
      double to = Math.min(begin + step, departure);
      if (to > from) {
        double mean = means.between(begin, begin + step).kwh() * 3600 / step;
        double most = Math.max(Math.abs(mean), session.maxKw());
        double kw = Math.max(-most, Math.min(most, mean * step / (to - from)));
        fitted =
            fitted
                .until(begin, new Course(List.of(new Course.Span(from, to, kw))))
                .until(begin + step, fitted);
      }
    }
    return fitted;
  }

  private Course ofSite(String column) {
    return aggregate
        .flatMap(table -> table.find(column))
        .map(kw -> course(IntStream.range(0, starts.length).boxed(), starts, kw))
        .orElse(Course.NONE);
  }

  private Course course(Stream<Integer> rows, double[] times, Column kw) {
    return new Course(
        rows.map(row -> new Course.Span(times[row], times[row] + step, kw.number(row)))
            .sorted(Comparator.comparingDouble(Course.Span::from))
            .toList());
  }

  private double[] seconds(Table table) {
    Times times = table.times(List.of(List.of(table.column("time"))), timeline.zone()).get(0);
    return IntStream.range(0, table.rows())
        .mapToDouble(row -> Timeline.second(times.at(row)))
        .toArray();
  }

  /** A plan in which nothing moves has only a header, which is no table. */
  private static boolean hasRows(Path file) {
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      return lines.filter(line -> !line.isBlank()).limit(2).count() > 1;
    } catch (IOException unreadable) {
      throw new InputException(
          file + " cannot be read; give the output folder of an earlier run", unreadable);
    }
  }
}
