package org.aggopt.neural;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Report;
import org.aggopt.api.output.Rows;
import org.aggopt.api.output.Tally;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.result.Result;
import org.aggopt.io.FileInputs;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;

/** Trains through the plugin's interface as the host does, and keeps what it reports. */
final class Run implements Report {
  final Map<String, String> summary = new HashMap<>();
  final Document details = new Document();
  final List<String> warnings = new ArrayList<>();
  final List<Chart> charts = new ArrayList<>();
  final List<List<Object>> solution = new ArrayList<>();
  final Instance<Neuron> instance;
  final Result<Neuron> result;
  Document model = new Document();
  private final Tally tally = new Tally();

  Run(Path data, String options) {
    this(data, options, Settings.builder().threads(1).build());
  }

  Run(Path data, String options, Settings settings) {
    try (Workers workers = Workers.of(settings.threads())) {
      instance =
          Aggopt.tune(
              load(request(data, options).workers(workers).warnings(warnings::add)), settings);
      result = Aggopt.solve(instance.problem(), settings);
      AgentTable<Neuron> table = instance.tables().get(0);
      solution.add(List.copyOf(table.columns()));
      for (int agent = 0; agent < result.decisions().size(); agent++) {
        instance.tally(agent, result.decisions().get(agent), tally);
        table
            .writer()
            .write(agent, result.decisions().get(agent), cells -> solution.add(List.of(cells)));
      }
      instance.report(result, this);
    }
  }

  /** The options are written as "name=value name=value". */
  static Request.Builder request(Path data, String options) {
    Request.Builder request = Request.builder(new FileInputs()).argument("data", data);
    for (String option : options.split(" ", -1)) {
      int equals = option.indexOf('=');
      request.argument(option.substring(0, equals), option.substring(equals + 1));
    }
    return request;
  }

  @SuppressWarnings("unchecked") // The domain's decisions are neurons.
  static Instance<Neuron> load(Request.Builder request) {
    return (Instance<Neuron>) new NeuralDomain().load(request.build());
  }

  static Path example(String name) {
    return Path.of(System.getProperty("aggopt.root"), "examples", "neural", name);
  }

  static List<List<Object>> predict(Document model, Path data, List<String> warnings) {
    List<List<Object>> rows = new ArrayList<>();
    new NeuralDomain()
        .predictor()
        .orElseThrow()
        .predict(model, data, new FileInputs(), cells -> rows.add(List.of(cells)), warnings::add);
    return rows;
  }

  double[] predictions(Path data) {
    return predict(model, data, warnings).stream()
        .skip(1)
        .mapToDouble(row -> (Double) row.get(0))
        .toArray();
  }

  @Override
  public Tally tally() {
    return tally;
  }

  @Override
  public void summary(String label, String text) {
    summary.put(label, text);
  }

  @Override
  public void detail(String key, Object value) {
    details.put(key, value);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public void chart(Chart chart) {
    charts.add(chart);
  }

  @Override
  public void table(String fileName, List<String> columns, Consumer<Rows> writer) {
    throw new AssertionError("the domain has no such table: " + fileName);
  }

  @Override
  public void model(Document saved) {
    model = saved;
  }
}
