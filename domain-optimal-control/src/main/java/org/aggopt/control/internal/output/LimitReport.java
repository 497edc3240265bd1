package org.aggopt.control.internal.output;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Report;
import org.aggopt.api.result.LimitResult;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Formulation;
import org.aggopt.control.internal.site.LeastLimit;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Row;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.site.Words;

/** Says of the user's limits which bind and what a kW more is worth there, or why they fail. */
public final class LimitReport {
  private static final int STRETCHES_NAMED = 6;
  private static final int LIMITS_NAMED = 3;
  private static final int LIMITS_LISTED = 30;
  private static final int NODES_DRAWN = 4;
  private static final double AT_LIMIT = 1e-6;

  private final Site site;
  private final Timeline timeline;
  private final Loads.Totals loads;
  private final Report report;
  private final List<Course> courses = new ArrayList<>();
  private final boolean isProvedInfeasible;

  /** A limit's price that is no more than this is the rounding of other prices. */
  private final double leastPrice;

  /** One limit over all its steps. */
  private final class Course {
    final Row.Kind kind;
    final int node;
    final String name;
    final double[] limit;
    final List<Integer> broken = new ArrayList<>();
    final List<Integer> conflict = new ArrayList<>();
    final BitSet binding = new BitSet();
    double worth;
    double excess;

    Course(Row.Kind kind, int node, String name, double[] limit) {
      this.kind = kind;
      this.node = node;
      this.name = name;
      this.limit = limit;
    }

    void add(int step, LimitResult result) {
      double price = Math.abs(result.price()) > leastPrice ? Math.abs(result.price()) : 0;
      worth += price;
      if (price > 0
          || flow(loads.scheduled(), step) >= limit[step] - AT_LIMIT * Math.abs(limit[step])) {
        binding.set(step);
      }
      excess = Math.max(excess, Math.abs(result.excess()));
      if (result.excess() != 0) {
        broken.add(step);
      }
      if (result.isInConflict()) {
        conflict.add(step);
      }
    }

    double flow(Loads.Operation run, int step) {
      double load = run.atNode()[node][step];
      return kind == Row.Kind.SITE_LIMIT
          ? load
          : kind == Row.Kind.EXPORT_LIMIT ? 0 - load : Math.abs(load);
    }

    double highest(Loads.Operation run) {
      return IntStream.range(0, site.steps())
          .mapToDouble(step -> flow(run, step))
          .max()
          .orElseThrow();
    }

    String size() {
      double least = Arrays.stream(limit).min().orElseThrow();
      double most = Arrays.stream(limit).max().orElseThrow();
      return (least < most ? Prose.number(least) + " to " : "") + Prose.number(most) + " kW";
    }

    String hoursBinding() {
      return binding.isEmpty()
          ? "never"
          : Words.length(timeline.step().multipliedBy(binding.cardinality()));
    }

    String title() {
      return kind == Row.Kind.NODE_LIMIT ? "the limit of " + name : "the " + name;
    }
  }

  public LimitReport(
      Formulation formulation, Loads.Totals loads, Result<Schedule> result, Report report) {
    site = formulation.site();
    leastPrice = 1e-11 * Arrays.stream(result.price()).map(Math::abs).max().orElseThrow();
    timeline = site.timeline();
    this.loads = loads;
    this.report = report;
    isProvedInfeasible = result.status() == Status.INFEASIBLE;
    Course[] ofNode = new Course[site.network().size()];
    for (int node = 1; node < ofNode.length; node++) {
      Network.Node wire = site.network().node(node);
      double[] limit = new double[site.steps()];
      Arrays.fill(limit, wire.limitKw());
      ofNode[node] = new Course(Row.Kind.NODE_LIMIT, node, wire.name(), limit);
    }
    Optional<Course> drawn =
        site.importLimit()
            .map(limit -> new Course(Row.Kind.SITE_LIMIT, Network.SITE, "site limit", limit));
    Optional<Course> fed =
        site.exportLimit()
            .map(limit -> new Course(Row.Kind.EXPORT_LIMIT, Network.SITE, "export limit", limit));
    drawn.ifPresent(courses::add);
    fed.ifPresent(courses::add);
    Arrays.stream(ofNode)
        .skip(1)
        .filter(course -> Double.isFinite(course.limit[0]))
        .forEach(courses::add);
    List<LimitResult> results = result.limits();
    for (int index = 0; index < results.size(); index++) {
      Row row = formulation.rows().get(index);
      switch (row.kind()) {
        case SITE_LIMIT -> drawn.orElseThrow().add(row.step(), results.get(index));
        case EXPORT_LIMIT -> fed.orElseThrow().add(row.step(), results.get(index));
        case NODE_LIMIT -> ofNode[row.node()].add(row.step(), results.get(index));
        case FUSE, IMPORT, PEAK, BILL -> {}
      }
    }
  }

  /** The nodes whose loads are most worth a chart. */
  public List<Integer> tightestNodes() {
    return tightestFirst()
        .filter(course -> course.kind == Row.Kind.NODE_LIMIT)
        .limit(NODES_DRAWN)
        .map(course -> course.node)
        .toList();
  }

  private Stream<Course> tightestFirst() {
    return courses.stream()
        .sorted(
            Comparator.<Course>comparingDouble(course -> -course.excess)
                .thenComparingDouble(course -> -course.worth)
                .thenComparingInt(course -> -course.binding.cardinality()));
  }

  /** With hard needs, an infeasible site is offered a cost for unmet energy. */
  public void write(List<LeastLimit> leastLimits, boolean hasHardNeeds) {
    List<Course> nodes =
        courses.stream().filter(course -> course.kind == Row.Kind.NODE_LIMIT).toList();
    for (Course course : courses.subList(0, courses.size() - nodes.size())) {
      boolean isDrawn = course.kind == Row.Kind.SITE_LIMIT;
      report.summary(isDrawn ? "Site limit" : "Export limit", course.size() + ", " + state(course));
      Document details =
          new Document().put("limitKw", Arrays.stream(course.limit).min().orElseThrow());
      details
          .put("excessKw", course.excess)
          .put("passed", timeline.stretches(course.broken))
          .put("conflict", timeline.stretches(course.conflict));
      leastLimit(course, leastLimits)
          .ifPresent(least -> details.put("neededExtraKw", least.neededKw()));
      report.detail(
          isDrawn ? "siteLimit" : "exportLimit",
          details.put("worthPerKw", isProvedInfeasible ? 0 : course.worth));
    }
    if (!nodes.isEmpty()) {
      List<String> broken =
          nodes.stream().filter(course -> course.excess > 0).map(course -> course.name).toList();
      long full = nodes.stream().filter(course -> !course.binding.isEmpty()).count();
      report.summary(
          "Network",
          Prose.count(nodes.size(), "limit")
              + (broken.isEmpty()
                  ? ", held; " + Prose.count(full) + " reached"
                  : ", exceeded at " + Prose.list(broken, LIMITS_NAMED)));
    }
    if (isProvedInfeasible) {
      explainConflict(leastLimits, hasHardNeeds);
    } else {
      tightestFirst()
          .filter(course -> course.excess > 0)
          .limit(LIMITS_NAMED)
          .forEach(
              course ->
                  report.warn(
                      "the best schedule found breaks "
                          + course.title()
                          + ", though another may keep it: "
                          + course.size()
                          + " is "
                          + state(course)
                          + (hasHardNeeds
                              ? "; with --unmet-cost PRICE, vehicles go short instead"
                              : "")));
      showWorth();
    }
    list();
  }

  private String state(Course course) {
    return course.broken.isEmpty()
        ? "held"
        : "exceeded by up to " + Prose.number(course.excess) + " kW during " + hours(course.broken);
  }

  private void showWorth() {
    List<String> binding =
        tightestFirst()
            .filter(course -> course.worth > 0)
            .map(
                course ->
                    Prose.number(course.worth, 3)
                        + " at "
                        + (course.kind == Row.Kind.NODE_LIMIT ? course.name : course.title()))
            .toList();
    if (!binding.isEmpty()) {
      report.summary("One more kW", "would save " + Prose.list(binding, LIMITS_NAMED));
    }
  }

  private void explainConflict(List<LeastLimit> leastLimits, boolean hasHardNeeds) {
    List<Course> involved = courses.stream().filter(course -> !course.conflict.isEmpty()).toList();
    if (involved.isEmpty()) {
      explainSearch(leastLimits, hasHardNeeds);
      return;
    }
    String when = hours(involved.stream().flatMap(course -> course.conflict.stream()).toList());
    List<String> titles =
        involved.stream().map(course -> course.title() + " (" + course.size() + ")").toList();
    boolean isOne = involved.size() == 1;
    report.summary(
        "Proof", "no schedule keeps the " + (isOne ? "limit" : "limits") + " throughout " + when);
    String needs = reportNeeds(involved, leastLimits);
    StringBuilder text = new StringBuilder("no schedule can keep ");
    text.append(
        titles.size() == 2
            ? "both " + String.join(" and ", titles)
            : Prose.list(titles, LIMITS_NAMED));
    text.append(" throughout ").append(when).append(needs);
    text.append(isOne ? ". Raise the limit, or " : ". Raise a limit, or ");
    text.append(wayOut(hasHardNeeds));
    involved.stream()
        .filter(
            course ->
                course.kind != Row.Kind.EXPORT_LIMIT
                    && IntStream.range(site.pastSteps(), site.steps())
                        .anyMatch(step -> ownLoad(course, step) > course.limit[step]))
        .findFirst()
        .ifPresent(
            course ->
                text.append(
                    ". The base load "
                        + (course.node == Network.SITE ? "" : "at " + course.name + " ")
                        + "alone reaches "
                        + Prose.number(
                            IntStream.range(site.pastSteps(), site.steps())
                                .mapToDouble(step -> ownLoad(course, step))
                                .max()
                                .orElseThrow())
                        + " kW"));
    report.warn(text.toString());
  }

  /** Adds the least limits that are known to the summary, and returns them to end a clause. */
  private String reportNeeds(List<Course> limited, List<LeastLimit> leastLimits) {
    String needs =
        limited.stream()
            .flatMap(
                course ->
                    leastLimit(course, leastLimits).map(least -> needs(course, least)).stream())
            .collect(Collectors.joining("; "));
    if (needs.isEmpty()) {
      return "";
    }
    report.summary("Least limit", needs);
    return ": " + needs;
  }

  /** A proof by branching names no limits, so those that the schedule breaks stand for them. */
  private void explainSearch(List<LeastLimit> leastLimits, boolean hasHardNeeds) {
    String needs = reportNeeds(courses, leastLimits);
    report.warn(
        "no schedule can keep all limits at the powers that the devices take"
            + needs
            + ". Raise a limit, or "
            + wayOut(hasHardNeeds));
  }

  private static String wayOut(boolean hasHardNeeds) {
    return hasHardNeeds
        ? "give --unmet-cost PRICE for the best partial charge"
        : "ask less of the devices";
  }

  private double ownLoad(Course course, int step) {
    return site.base()[course.node][step]
        - (course.node == Network.SITE ? site.availableSolar(step) : 0);
  }

  private static Optional<LeastLimit> leastLimit(Course course, List<LeastLimit> all) {
    return all.stream()
        .filter(least -> least.node() == course.node && course.kind != Row.Kind.EXPORT_LIMIT)
        .findFirst();
  }

  private static String needs(Course course, LeastLimit least) {
    boolean isConstant = Arrays.stream(course.limit).allMatch(kw -> kw == course.limit[0]);
    double from = isConstant ? course.limit[0] : 0;
    String needed = Prose.number((from + least.neededKw()) * (1 + 1e-7), 5, RoundingMode.FLOOR);
    String enough = Prose.number((from + least.enoughKw()) * (1 - 1e-12), 5, RoundingMode.CEILING);
    boolean isTight =
        least.enoughKw() - least.neededKw() <= 1e-4 * Math.abs(from + least.neededKw());
    return (course.node == Network.SITE ? "the site" : course.name)
        + " needs "
        + (isTight ? enough : "at least " + needed)
        + (isConstant ? " kW" : " kW more in every step")
        + (isTight ? "" : ", and a schedule was found for " + enough);
  }

  private void list() {
    if (courses.isEmpty()) {
      return;
    }
    report.listing(
        courses.size() > LIMITS_LISTED
            ? "The tightest "
                + LIMITS_LISTED
                + " of "
                + Prose.count(courses.size(), "limit")
                + "; nodes.csv has every node"
            : "The limits",
        List.of("Where", "Limit", "Highest", "Uncontrolled", "Binds for", "One more kW saves"),
        tightestFirst()
            .limit(LIMITS_LISTED)
            .map(
                course ->
                    List.of(
                        course.name,
                        course.size(),
                        Prose.number(Math.max(0, course.highest(loads.scheduled()))) + " kW",
                        Prose.number(Math.max(0, course.highest(loads.uncontrolled()))) + " kW",
                        course.hoursBinding(),
                        isProvedInfeasible ? "" : Prose.number(course.worth, 3)))
            .toList());
  }

  private String hours(Collection<Integer> steps) {
    return Prose.list(timeline.stretches(steps), STRETCHES_NAMED);
  }
}
