package org.aggopt.sparse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Report;
import org.aggopt.api.output.Rows;
import org.aggopt.api.output.Tally;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.result.Result;
import org.aggopt.io.FileInputs;
import org.aggopt.solvers.Aggopt;
import org.aggopt.solvers.Settings;

/** Solves as the command line does, and keeps all that the domain reports. */
final class Run implements Report {
  static final Settings SETTINGS = Settings.builder().threads(1).build();
  static final Path EXAMPLES = Path.of(System.getProperty("aggopt.root"), "examples");

  final List<String> warnings = new ArrayList<>();
  final Map<String, String> summary = new HashMap<>();
  final Map<String, List<List<Object>>> tables = new HashMap<>();
  final List<Chart> charts = new ArrayList<>();
  final Document details = new Document();
  final Instance<Double> instance;
  final Result<Double> result;
  Document model = new Document();

  private Run(String options, Path... files) {
    instance = Aggopt.tune(load(warnings::add, options, files), SETTINGS);
    result = Aggopt.solve(instance.problem(), SETTINGS);
    instance.report(result, this);
  }

  /** Takes options that each have a value; each %s stands for the next file. */
  static Run of(String options, Path... files) {
    return new Run(options, files);
  }

  static Instance<Double> load(Consumer<String> warnings, String options, Path... files) {
    Request.Builder request = Request.builder(new FileInputs()).warnings(warnings);
    String[] words = options.split(" ", -1);
    for (int k = 0, file = 0; k < words.length; k += 2) {
      request.argument(
          words[k].substring(2), words[k + 1].equals("%s") ? files[file++] : words[k + 1]);
    }
    return new SparseDomain().load(request.build());
  }

  Map<String, Double> solution() {
    Map<String, Double> solution = new LinkedHashMap<>();
    tables
        .get("solution.csv")
        .forEach(row -> solution.put((String) row.get(0), (Double) row.get(1)));
    return solution;
  }

  @Override
  public Tally tally() {
    throw new UnsupportedOperationException();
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
    List<List<Object>> rows = new ArrayList<>();
    writer.accept(cells -> rows.add(List.of(cells)));
    tables.put(fileName, rows);
  }

  @Override
  public void model(Document saved) {
    model = saved;
  }
}
