package org.aggopt.control.internal.output;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aggopt.api.output.Report;
import org.aggopt.api.result.LimitResult;
import org.aggopt.api.result.Result;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Formulation;
import org.aggopt.control.internal.site.Network;
import org.aggopt.control.internal.site.Row;
import org.aggopt.control.internal.site.Site;
import org.aggopt.control.internal.site.Words;

/** Says how the fuses fare, and whether the limits in kW hold at every instant or on average. */
public final class WiringReport {
  private static final int NAMED = 3;

  private final Site site;
  private final List<Row> rows;
  private final List<LimitResult> results;
  private final Report report;

  public WiringReport(Formulation formulation, Result<Schedule> result, Report report) {
    site = formulation.site();
    rows = formulation.rows();
    results = result.limits();
    this.report = report;
  }

  public void write() {
    Network network = site.network();
    List<Integer> fuses =
        IntStream.range(0, network.size())
            .filter(node -> network.node(node).hasFuse())
            .boxed()
            .toList();
    if (!fuses.isEmpty()) {
      List<String> blown = fuses.stream().flatMap(node -> excessAt(node).stream()).toList();
      report.summary(
          "Fuses",
          Prose.count(fuses.size())
              + (blown.isEmpty()
                  ? ", held on each phase at every instant"
                  : ", exceeded: " + Prose.list(blown, NAMED)));
    }
    if (site.importLimit().isPresent()
        || site.exportLimit().isPresent()
        || IntStream.range(0, network.size())
            .anyMatch(node -> Double.isFinite(network.node(node).limitKw()))) {
      report.summary(
          "Limits in kW",
          network.isStrict()
              ? "apply at every instant"
              : "apply to the mean over each step of " + Words.length(site.timeline().step()));
    }
  }

  private Optional<String> excessAt(int node) {
    List<Integer> broken =
        IntStream.range(0, rows.size())
            .filter(
                index -> rows.get(index).kind() == Row.Kind.FUSE && rows.get(index).node() == node)
            .filter(index -> results.get(index).excess() != 0)
            .boxed()
            .toList();
    return broken.stream()
        .map(index -> Math.abs(results.get(index).excess()))
        .max(Comparator.naturalOrder())
        .map(
            most ->
                "%s by up to %s A during %s"
                    .formatted(
                        site.network().node(node).name(),
                        Prose.number(most, 3),
                        Prose.list(
                            site.timeline()
                                .stretches(
                                    broken.stream().map(index -> rows.get(index).step()).toList()),
                            NAMED)));
  }
}
