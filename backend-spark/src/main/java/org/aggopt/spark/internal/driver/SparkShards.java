package org.aggopt.spark.internal.driver;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.aggopt.solvers.internal.engine.Instruction;
import org.aggopt.solvers.internal.engine.Question;
import org.aggopt.solvers.internal.engine.Shards;
import org.aggopt.solvers.internal.protocol.StateKeeper;
import org.aggopt.spark.internal.cluster.Executors;
import org.aggopt.spark.internal.cluster.Placement;
import org.aggopt.spark.internal.cluster.Roster;
import org.aggopt.spark.internal.executor.ClusterException;
import org.aggopt.spark.internal.executor.Journal;
import org.aggopt.spark.internal.executor.Order;
import org.aggopt.spark.internal.executor.Part;
import org.aggopt.spark.internal.executor.Reply;
import org.aggopt.spark.internal.executor.Wire;
import org.aggopt.spark.internal.load.Setup;
import org.aggopt.spark.internal.storage.CheckpointParts;

/** The driver's view of the parts: it journals what they are told, and asks them by Spark jobs. */
final class SparkShards implements Shards, StateKeeper {
  /** Work that costs more executors than this is taken to be what kills them. */
  private static final int MOST_LOSSES = 4;

  private final byte[] setup;
  private final int agents;
  private final Executors executors;
  private final Consumer<String> warnings;
  private final Journal journal;
  private final Placement placement;
  private BooleanSupplier shouldStop = () -> false;
  private long oracleCalls;
  private boolean checkpointsInParts;
  private Runnable afterCheckpoint = () -> {};

  /** The subfolder of parts that no checkpoint names yet, lest failed ones fill the disk. */
  private String unfinished = "";

  SparkShards(Setup setup, Executors executors, Consumer<String> warnings) {
    this.setup = Wire.write(setup);
    agents = setup.layout().agents();
    this.executors = executors;
    this.warnings = warnings;
    journal = new Journal(setup.parts());
    placement = new Placement(setup.parts());
  }

  /** Takes what tells the shards to abandon a question. */
  SparkShards obeying(BooleanSupplier shouldStop) {
    this.shouldStop = shouldStop;
    return this;
  }

  @Override
  public <A> A ask(Question<A> question) {
    return question.merge(collect(part -> part.answer(question)), agents);
  }

  @Override
  public void tell(Instruction instruction) {
    record(new Part.Told(instruction));
  }

  /** Lets the executors write their states themselves. */
  void checkpointInParts() {
    checkpointsInParts = true;
  }

  @Override
  public Map<Integer, byte[]> export(Path checkpoint) {
    if (!checkpointsInParts) {
      return StateKeeper.throughOperator(this).export(checkpoint);
    }
    String folder = CheckpointParts.folder(checkpoint);
    String subfolder = CheckpointParts.newSubfolder(checkpoint);
    if (!unfinished.isEmpty()) {
      CheckpointParts.delete(folder, unfinished::equals);
    }
    unfinished = subfolder;
    TreeMap<Integer, byte[]> references = new TreeMap<>();
    run(part -> part.save(folder, subfolder)).forEach(references::putAll);
    afterCheckpoint =
        () -> {
          unfinished = "";
          journal.condense(part -> part.restore(folder, references));
          CheckpointParts.keepOnly(folder, subfolder);
        };
    return references;
  }

  @Override
  public void written() {
    afterCheckpoint.run();
  }

  @Override
  public void restore(Path checkpoint, NavigableMap<Integer, byte[]> states) {
    if (states.values().stream().noneMatch(CheckpointParts::isReference)) {
      StateKeeper.throughOperator(this).restore(checkpoint, states);
      return;
    }
    String folder = CheckpointParts.folder(checkpoint);
    record(part -> part.restore(folder, states));
  }

  @Override
  public long oracleCalls() {
    return oracleCalls;
  }

  int parts() {
    return placement.parts();
  }

  /** Changes every part, before its next errand. */
  void record(Part.Step step) {
    journal.add(step);
  }

  /** Runs an errand that gives something for each shard, and lists that in shard order. */
  <A> List<A> collect(Part.Errand<List<A>> errand) {
    return run(errand).stream().flatMap(List::stream).toList();
  }

  /** Runs an errand on every part, and lists the answers in order, or throws the first failure. */
  <A> List<A> run(Part.Errand<A> errand) {
    Map<Integer, Reply.Outcome> outcomes = new TreeMap<>();
    int losses = 0;
    while (outcomes.size() < parts()) {
      List<Roster.Executor> live = executors.live();
      if (!placement.isAmong(live)) {
        noteLoss(++losses);
      }
      placement.spreadOver(live).forEach(journal::forget);
      List<Integer> waiting =
          IntStream.range(0, parts()).filter(part -> !outcomes.containsKey(part)).boxed().toList();
      send(errand, waiting).forEach((part, reply) -> receive(part, Wire.read(reply), outcomes));
    }
    return answers(outcomes.values());
  }

  /**
   * Only the shards know whether a question may be abandoned. So when the run must stop, the job is
   * cancelled and sent again with that news.
   */
  private Map<Integer, byte[]> send(Part.Errand<?> errand, List<Integer> waiting) {
    boolean stop = shouldStop.getAsBoolean();
    Order order =
        new Order(setup, journal.unseenBy(waiting), errand, placement.executorIds(), stop);
    return executors.deliver(
        Wire.write(order), waiting, placement, () -> !stop && shouldStop.getAsBoolean());
  }

  private void receive(int part, Reply reply, Map<Integer, Reply.Outcome> outcomes) {
    oracleCalls += reply.oracleCalls();
    reply.warnings().forEach(warnings);
    if (reply.outcome() instanceof Reply.Behind) {
      journal.forget(part);
    } else {
      journal.seenBy(part);
      outcomes.put(part, reply.outcome());
    }
  }

  /** Of several failures it throws the one that threads would: the earliest, in the first shard. */
  @SuppressWarnings("unchecked")
  private <A> List<A> answers(Collection<Reply.Outcome> outcomes) {
    Reply.Failed first =
        outcomes.stream()
            .filter(Reply.Failed.class::isInstance)
            .map(Reply.Failed.class::cast)
            .min(
                Comparator.comparingInt(
                    failed -> Objects.requireNonNullElse(failed.entry(), Integer.MAX_VALUE)))
            .orElse(null);
    if (first != null) {
      Optional.ofNullable(first.entry()).ifPresent(journal::cutAt);
      throw first.failure();
    }
    return outcomes.stream().map(outcome -> (A) ((Reply.Answered) outcome).answer()).toList();
  }

  private void noteLoss(int losses) {
    if (losses > MOST_LOSSES) {
      throw new ClusterException(
          "executors were lost "
              + losses
              + " times in one round; see their logs, and if they ran out of memory, raise spark.executor.memory");
    }
    warnings.accept("an executor was lost, and its agents were rebuilt on another");
  }
}
