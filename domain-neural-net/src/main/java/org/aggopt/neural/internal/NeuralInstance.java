package org.aggopt.neural.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.output.Report;
import org.aggopt.api.output.Tally;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Trials;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Result;
import org.aggopt.neural.internal.model.Model;
import org.aggopt.neural.internal.model.Neuron;
import org.aggopt.neural.internal.model.Samples;
import org.aggopt.neural.internal.model.TrainTestData;
import org.aggopt.neural.internal.output.NeuralReport;
import org.aggopt.neural.internal.output.SolutionTable;
import org.aggopt.neural.internal.output.Yardstick;
import org.aggopt.neural.internal.select.BoundSearch;
import org.aggopt.neural.internal.select.EarlyStop;
import org.aggopt.neural.internal.train.Effort;
import org.aggopt.neural.internal.train.NeuronFamily;
import org.aggopt.neural.internal.train.NeuronSpace;
import org.aggopt.neural.internal.train.Trainer;

/** A network to train on a user's table, at a weight bound that is given, chosen or still open. */
public final class NeuralInstance implements Instance<Neuron> {
  private static final String NETWORK = "network";

  /** The share of a time limit that the linear model leaves to the network. */
  private static final double KEPT_TIME = 0.8;

  private final TrainTestData tables;
  private final Trainer trainer;
  private final Tuning tuning;
  private final Effort effort;
  private final SolutionTable solution;
  private final Problem<Neuron> problem;

  /**
   * What {@link #tune} settles.
   *
   * @param bound empty while it is open
   */
  private record Tuning(
      Optional<Double> bound, Optional<BoundSearch.Outcome> search, Optional<Yardstick> linear) {}

  /** Without a bound, {@link #tune} chooses one. */
  public NeuralInstance(TrainTestData tables, Trainer trainer, Optional<Double> bound) {
    this(tables, trainer, new Tuning(bound, Optional.empty(), Optional.empty()));
  }

  private NeuralInstance(TrainTestData tables, Trainer trainer, Tuning tuning) {
    this.tables = tables;
    this.trainer = trainer;
    this.tuning = tuning;
    solution = new SolutionTable(tables.features(), tables.target(), trainer.neurons());
    Samples samples = tables.training().samples();
    effort =
        tuning
            .search
            .map(found -> Effort.afterTrial(trainer, samples, found.polished()))
            .orElseGet(() -> Effort.ofFit(trainer, samples));
    List<Neuron> start =
        tuning.search.map(BoundSearch.Outcome::network).orElseGet(() -> trainer.silent(samples));
    problem = trainer.problem(tables.training(), bound(), start, effort);
  }

  @Override
  public Problem<Neuron> problem() {
    return problem;
  }

  @Override
  public List<AgentTable<Neuron>> tables() {
    return List.of(solution.table());
  }

  /** Also fits the linear model, so that a time limit covers it. */
  @Override
  public Instance<Neuron> tune(Trials trials) {
    Optional<Yardstick> linear = Optional.of(linear(new EarlyStop(trials, KEPT_TIME)::shouldStop));
    Optional<Double> bound =
        tuning.bound.or(() -> trials.earlierTuning().flatMap(NeuralInstance::boundIn));
    if (bound.isPresent() || tables.training().rows() < BoundSearch.FEWEST_ROWS) {
      return new NeuralInstance(tables, trainer, new Tuning(bound, tuning.search, linear));
    }
    BoundSearch.Outcome found = new BoundSearch(trainer, tables, trials).run();
    return new NeuralInstance(
        tables, trainer, new Tuning(Optional.of(found.bound()), Optional.of(found), linear));
  }

  /**
   * The bound is the last number, to five digits. It is rounded up, so that no neuron passes it.
   */
  private static Optional<Double> boundIn(String tuning) {
    return Optional.of(tuning.substring(tuning.lastIndexOf(' ') + 1).replace(",", ""))
        .filter(number -> !number.isEmpty())
        .map(number -> Double.parseDouble(number) * (1 + 5e-5));
  }

  @Override
  public Optional<List<Neuron>> warmStart(Path folder, Inputs inputs) {
    NeuronFamily family = trainer.family(space());
    return Optional.of(solution.read(folder, inputs).stream().map(family::nearest).toList());
  }

  /** Gathers the network itself, since on a cluster a result has no list of decisions. */
  @Override
  public void tally(int agent, Neuron neuron, Tally tally) {
    int width = neuron.weights().length;
    double[] stored = tally.sums(NETWORK + agent, width + trainer.outputs());
    Kernels.addScaled(1, neuron.weights(), stored);
    Kernels.addScaled(1, neuron.outputs(), 0, stored, width, trainer.outputs());
  }

  @Override
  public void report(Result<Neuron> result, Report report) {
    Model model =
        new Model(
            tables.features(), tables.target(), trainer.activation(), network(report.tally()));
    report.model(model.toDocument());
    NeuralReport describer = new NeuralReport(tables, trainer, report);
    describer.network(model);
    tuning.search.ifPresentOrElse(
        describer::chosenBound, () -> describer.fixedBound(bound(), tuning.bound.isEmpty()));
    if (result.solver().equals("auto")) {
      describer.method(effort);
    } else if (tuning.search.isPresent()) {
      describer.unrefined(result.solver());
    }
    describer.errors(model, tuning.linear.orElseGet(() -> linear(() -> false)));
    describer.gapBound(space(), result.solver());
  }

  private List<Neuron> network(Tally tally) {
    int width = tables.training().samples().width();
    return IntStream.range(0, trainer.neurons())
        .mapToObj(agent -> tally.sums(NETWORK + agent, width + trainer.outputs()))
        .map(
            stored ->
                new Neuron(
                    Arrays.copyOfRange(stored, width, stored.length), Arrays.copyOf(stored, width)))
        .toList();
  }

  private NeuronSpace space() {
    return trainer.space(tables.training().samples(), bound());
  }

  private double bound() {
    return tuning.bound.orElse(BoundSearch.USUAL_BOUND);
  }

  private Yardstick linear(BooleanSupplier stop) {
    return new Yardstick(tables.training(), trainer.cost(tables.training()), stop);
  }
}
