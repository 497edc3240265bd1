package org.aggopt.cli.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.output.Rows;
import org.aggopt.api.output.Tally;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Progress;
import org.aggopt.api.result.Result;
import org.aggopt.api.result.Status;
import org.aggopt.cli.internal.backend.Backend;
import org.aggopt.cli.internal.console.Warnings;
import org.aggopt.cli.internal.folder.OutputFolder;
import org.aggopt.cli.internal.plugins.Faults;
import org.aggopt.cli.internal.report.LimitView;
import org.aggopt.cli.internal.report.ReportPage;
import org.aggopt.cli.internal.report.TheoryView;
import org.aggopt.cli.internal.run.Arguments;
import org.aggopt.cli.internal.run.Job;
import org.aggopt.io.CsvRows;
import org.aggopt.io.Json;
import org.jspecify.annotations.Nullable;

/**
 * Writes the output folder of a solve. The solution comes first: a fault in anything that only
 * describes it is reported, and costs that part alone.
 */
public final class RunWriter {
  private static final String TRACE_NAME = "trace.csv";
  private static final List<String> TRACE =
      List.of(
          "seconds",
          "phase",
          "iteration",
          "oracle_calls",
          "objective",
          "lower_bound",
          "gap",
          "iterate_value");

  private final Warnings warnings;
  private final Workers workers;
  private final Supplier<Duration> clock;
  private final ColumnTypes columnTypes = new ColumnTypes();
  private final List<Throwable> faults = new ArrayList<>();

  /**
   * What was written.
   *
   * @param run what it describes
   * @param folder where
   * @param files their names
   * @param json the text of {@code result.json}
   * @param faults what kept a part from being written
   */
  public record Written(
      Run run, Path folder, List<String> files, String json, List<Throwable> faults) {}

  /** Makes a writer for one run; the clock gives the time since the command began. */
  public RunWriter(Warnings warnings, Workers workers, Supplier<Duration> clock) {
    this.warnings = warnings;
    this.workers = workers;
    this.clock = clock;
  }

  /** Refuses, before the solve, a folder in which its files would replace any of the user's. */
  public static void requireRoom(Path out, Domain domain, Arguments given, Backend<?> backend) {
    List<String> names =
        new ArrayList<>(List.of(ResultJson.NAME, ReportPage.NAME, TRACE_NAME, "solution.csv"));
    backend.instance().tables().forEach(table -> names.add(table.fileName()));
    names.addAll(backend.instance().reportedFiles());
    domain.predictor().ifPresent(predictor -> names.add(ModelFile.NAME));
    if (!backend.instance().problem().namedLimits().stream().allMatch(Limit::isInternal)) {
      names.add(LimitView.NAME);
    }
    OutputFolder.requireReplaceable(
        out, names, KeptInputs.of(backend.fingerprints().keySet(), given.texts(), out));
  }

  /** Writes all files. */
  public <D> Written write(Path out, Job job, Backend<D> backend, Result<D> result) {
    Path path = place(out, backend.instance(), result);
    List<Path> inputs = KeptInputs.of(job.fingerprints().keySet(), job.arguments().texts(), path);
    result.warnings().forEach(warnings);
    Advice.onMissedGap(result, job.settings()).ifPresent(warnings);
    try (OutputFolder folder = OutputFolder.open(path, inputs, warnings)) {
      for (AgentTable<D> table : backend.instance().tables()) {
        if (backend.writeElsewhere(table)) {
          continue;
        }
        folder.make(
            table.fileName(), file -> backend.write(columnTypes.watched(table), result, file));
      }
      Findings findings = findings(backend, result);
      for (Findings.CsvFile table : findings.tables()) {
        attempt(
            table.name(), () -> writeCsv(folder, table.name(), table.columns(), table.writer()));
      }
      findings
          .model()
          .map(model -> new ModelFile(job.domain().name(), model).fields())
          .ifPresent(model -> folder.write(ModelFile.NAME, text -> Json.write(model, text)));
      if (folder.names().isEmpty() && !faults.isEmpty()) {
        throw new IllegalStateException("the solution could not be written", faults.get(0));
      }
      // A plugin that writes a table of this name itself keeps it.
      if (!new LimitView(result).isEmpty() && !folder.names().contains(LimitView.NAME)) {
        writeCsv(folder, LimitView.NAME, LimitView.COLUMNS, new LimitView(result)::write);
      }
      writeCsv(folder, TRACE_NAME, TRACE, rows -> trace(result, rows));
      Map<String, ?> theory = theory(backend, result);
      Run run = new Run(job, backend.instance().problem(), result, findings, warnings.all());
      attempt(ReportPage.NAME, () -> writePage(folder, run, theory));
      String json =
          Json.write(ResultJson.of(run, theory, folder.names(), columnTypes, clock.get()));
      folder.write(ResultJson.NAME, text -> text.write(json));
      folder.commit(RunWriter::isOfASolve);
      return new Written(run, path, folder.names(), json, List.copyOf(faults));
    }
  }

  /** A run that failed, or that is unsafe, goes to a subfolder rather than replace a better one. */
  private <D> Path place(Path out, Instance<D> instance, Result<D> result) {
    if (result.status() == Status.FAILED && Files.exists(out.resolve(ResultJson.NAME))) {
      return out.resolve("failed");
    } else if (!instance.isSafeToFollow(result) && StoredRun.keepsLimitsIn(out)) {
      Path aside = out.resolve("unsafe");
      warnings.accept(
          "this solution is not safe to follow, so it goes to "
              + aside
              + ", and "
              + out
              + " keeps the earlier one");
      return aside;
    }
    return out;
  }

  /** The paper's figures may share a folder with a solve. */
  static boolean isOfASolve(String name) {
    return !name.startsWith("figures.");
  }

  private <D> Findings findings(Backend<D> backend, Result<D> result) {
    Tally tally = new Tally();
    Findings findings = new Findings(tally, warnings);
    attempt(
        "the domain's report",
        () -> {
          tally.add(backend.tally(result));
          backend.instance().report(result, findings);
        });
    return findings;
  }

  private <D> Map<String, ?> theory(Backend<D> backend, Result<D> result) {
    Map<String, @Nullable Object> theory = new LinkedHashMap<>();
    attempt("the theory", () -> theory.putAll(TheoryView.json(backend, result, workers)));
    return theory.isEmpty() ? TheoryView.unknown("computing it failed") : theory;
  }

  private void attempt(String what, Runnable part) {
    try {
      part.run();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
      if (fault instanceof InputException full && full.getCause() instanceof IOException) {
        throw full;
      }
      faults.add(fault);
      warnings.accept(what + " is missing or incomplete: " + Faults.explain(fault));
    }
  }

  private void writePage(OutputFolder folder, Run run, Map<String, ?> theory) {
    Map<String, ?> json = ResultJson.of(run, theory, folder.names(), columnTypes, clock.get());
    Findings findings = run.findings();
    folder.write(
        ReportPage.NAME, text -> ReportPage.write(run.result(), json, findings.exhibits(), text));
  }

  private void writeCsv(
      OutputFolder folder, String name, List<String> columns, Consumer<Rows> writer) {
    folder.write(
        name,
        text -> {
          Rows rows = new CsvRows(text);
          rows.add(columns.toArray());
          writer.accept(columnTypes.watched(name, columns, rows));
        });
  }

  private static void trace(Result<?> result, Rows rows) {
    for (Progress point : result.trace()) {
      rows.add(
          ResultJson.seconds(point.elapsed()),
          point.phase(),
          point.iterations(),
          point.oracleCalls(),
          point.objective(),
          point.lowerBound().orElse(Double.NaN),
          point.gap().orElse(Double.NaN),
          point.iterateValue());
    }
  }
}
