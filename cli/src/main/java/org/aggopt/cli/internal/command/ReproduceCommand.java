package org.aggopt.cli.internal.command;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.aggopt.api.output.Document;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.problem.Workers;
import org.aggopt.api.text.Prose;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.ExitStatus;
import org.aggopt.cli.internal.console.Warnings;
import org.aggopt.cli.internal.folder.OutputFolder;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.report.Section;
import org.aggopt.cli.internal.reproduce.Comparison;
import org.aggopt.cli.internal.reproduce.Experiment;
import org.aggopt.cli.internal.reproduce.Figures;
import org.aggopt.cli.internal.run.Arguments;
import org.aggopt.cli.internal.run.InstanceSpec;
import org.aggopt.io.Json;
import org.aggopt.solvers.Settings;

/** {@code aggopt reproduce}: the paper's experiments, on instances from the {@code miqp} plugin. */
final class ReproduceCommand extends Command {
  private static final String PAGE = "figures.html";
  private static final String DATA = "figures.csv";
  private static final Option<Integer> LARGEST =
      Option.count("largest", 100, "Leave out the sizes above this.").withDefault("3200");
  private static final Option<Integer> SIZE =
      Option.count("size", 2, "The number of variables, and of rows.").withDefault("1000");
  private static final Option<Integer> ITERATIONS =
      Option.count("iterations", 2, "The iterations of each run.").withDefault("2000");
  private static final Option<Integer> RUNS =
      Option.count("runs", 2, "The runs of SFW behind each curve.").withDefault("50");
  private static final Option<List<Integer>> SAMPLES =
      Option.of(
              "samples",
              "LIST",
              "The samples per iteration of SFW, a curve for each.",
              ReproduceCommand::counts)
          .withDefault("1,10,100");
  private static final Option<Path> OUT =
      Option.of("out", "DIR", "The folder for figures.html and figures.csv.", Path::of)
          .withDefault("aggopt-figures");

  private final Console console;
  private final Warnings warnings;
  private final Plugins plugins;

  @Inject
  ReproduceCommand(Console console, Warnings warnings, Plugins plugins) {
    super(
        "reproduce",
        "Run the paper's experiments afresh.",
        List.of(new Section("Running", List.of(CommonOptions.SEED, CommonOptions.THREADS))));
    this.console = console;
    this.warnings = warnings;
    this.plugins = plugins;
  }

  @Override
  List<Command> subcommands() {
    return List.of(
        new Part(
            "table",
            "Print the paper's table beside new runs of sfw and auto.",
            List.of(LARGEST),
            this::table),
        new Part(
            "figures",
            "Draw the paper's three figures, with their data. It takes minutes.",
            List.of(SIZE, ITERATIONS, RUNS, SAMPLES, OUT),
            this::figures));
  }

  private void table(Arguments given, Workers workers) {
    Settings settings =
        Settings.builder()
            .seed(given.get(CommonOptions.SEED))
            .threads(CommonOptions.threads(given))
            .build();
    List<Comparison> rows = new ArrayList<>();
    for (Comparison.Published published : Comparison.TABLE) {
      if (published.size() <= given.get(LARGEST)) {
        console.progress("Solving N = M = " + Prose.count(published.size()));
        rows.add(Comparison.measure(published, draw(published.size(), given, workers), settings));
      }
    }
    console.out().print(console.json() ? Json.write(Comparison.json(rows)) : Comparison.text(rows));
  }

  private void figures(Arguments given, Workers workers) {
    Path out = given.get(OUT);
    OutputFolder.requireWritable(out);
    OutputFolder.requireReplaceable(out, List.of(PAGE, DATA), List.of());
    Experiment.Plan plan =
        new Experiment.Plan(
            given.get(ITERATIONS),
            given.get(RUNS),
            given.get(SAMPLES),
            given.get(CommonOptions.SEED));
    Figures figures =
        Experiment.run(draw(given.get(SIZE), given, workers), plan, workers, console::progress);
    try (OutputFolder folder = OutputFolder.open(out, List.of(), warnings)) {
      folder.write(PAGE, figures::writePage);
      folder.write(DATA, figures::writeCsv);
      folder.commit(name -> false);
      if (console.json()) {
        console
            .out()
            .print(
                Json.write(
                    new Document().put("folder", out.toString()).put("files", folder.names())));
      } else if (!console.quiet()) {
        console.out().print("Output  " + out + ": " + String.join(", ", folder.names()) + "\n");
      }
    }
  }

  private Problem<?> draw(int size, Arguments given, Workers workers) {
    long seed = given.get(CommonOptions.SEED);
    Arguments random =
        new Arguments(
            Map.of(
                "random",
                List.of(Integer.toString(size)),
                "instance-seed",
                List.of(Long.toString(seed))));
    return new InstanceSpec("miqp", random, seed)
        .loader(plugins)
        .load(workers, warnings)
        .instance()
        .problem();
  }

  private static List<Integer> counts(String list) {
    Option<Integer> one = Option.count("samples", 1, "One of the list.");
    return Arrays.stream(list.split(",", -1)).map(one::parse).distinct().toList();
  }

  /** One experiment, as a subcommand. */
  private static final class Part extends Command {
    private final BiConsumer<Arguments, Workers> action;

    Part(
        String name,
        String description,
        List<Option<?>> options,
        BiConsumer<Arguments, Workers> action) {
      super(name, description, List.of(new Section("The experiment", options)));
      this.action = action;
    }

    @Override
    int run(Arguments arguments) {
      try (Workers workers = Workers.of(CommonOptions.threads(arguments))) {
        action.accept(arguments, workers);
      }
      return ExitStatus.OK;
    }
  }
}
