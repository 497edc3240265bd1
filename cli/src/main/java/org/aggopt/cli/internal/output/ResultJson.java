package org.aggopt.cli.internal.output;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.output.Document;
import org.aggopt.api.result.Result;
import org.aggopt.cli.internal.plugins.Version;
import org.aggopt.cli.internal.report.LimitView;
import org.aggopt.cli.internal.run.Job;
import org.jspecify.annotations.Nullable;

/** {@code result.json}. Fields may be added within a format version, but none changes or goes. */
final class ResultJson {
  static final String NAME = "result.json";
  private static final int FORMAT_VERSION = 1;

  private ResultJson() {}

  static Map<String, @Nullable Object> of(
      Run run, Map<String, ?> theory, List<String> files, ColumnTypes columnTypes, Duration total) {
    Result<?> result = run.result();
    Job job = run.job();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("formatVersion", FORMAT_VERSION);
    json.put("domain", job.domain().name());
    json.put("solver", result.solver());
    json.put("status", result.status().label());
    json.put("objective", result.objective());
    json.put("lowerBound", orNull(result.lowerBound()));
    json.put("gap", orNull(result.gap()));
    json.put("relativeGap", orNull(result.relativeGap()));
    json.put("boundKind", result.boundKind().label());
    json.put("boundNote", result.boundNote());
    json.put("seed", job.settings().seed());
    json.put("agents", run.problem().agents());
    json.put("dimension", run.problem().dimension());
    json.put("iterations", result.iterations());
    json.put("oracleCalls", result.oracleCalls());
    json.put("nodes", result.nodes());
    json.put(
        "seconds",
        new Document()
            .put("read", seconds(job.read()))
            .put("solve", seconds(job.solve()))
            .put("total", seconds(total)));
    json.put("limits", new LimitView(result).json());
    json.put("theory", theory);
    json.put("warnings", run.warnings());
    json.put("readings", job.readings());
    json.put("details", run.findings().details());
    json.put("files", files);
    json.put("columnTypes", columnTypes.byFile());
    json.put("provenance", provenance(job));
    return json;
  }

  static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  private static Document provenance(Job job) {
    Document settings = new Document();
    job.arguments()
        .texts()
        .forEach((name, values) -> settings.put(name, values.size() == 1 ? values.get(0) : values));
    return new Document()
        .put("version", Version.current())
        .put("plugin", String.valueOf(job.domain().jar().getFileName()))
        .put("java", Runtime.version().toString())
        .put("vectorised", Kernels.isVectorised())
        .put("threads", job.settings().threads())
        .put("settings", settings)
        .put(
            "inputs",
            job.fingerprints().entrySet().stream()
                .map(
                    file ->
                        new Document().put("file", file.getKey()).put("sha256", file.getValue()))
                .toList());
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? Double.valueOf(value.getAsDouble()) : null;
  }
}
