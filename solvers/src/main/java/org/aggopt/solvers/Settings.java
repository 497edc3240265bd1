package org.aggopt.solvers;

import static org.aggopt.solvers.internal.settings.SettingException.require;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Solver;
import org.aggopt.api.result.Progress;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable. Settings that contradict each other are refused when a solve starts. */
public final class Settings {
  private final Builder values;

  private Settings(Builder values) {
    this.values = values;
  }

  /** {@return the settings of {@code aggopt solve} with no options} */
  public static Settings defaults() {
    return builder().build();
  }

  /** {@return a builder that holds the defaults} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return a builder that holds these settings} */
  public Builder toBuilder() {
    return values.copy();
  }

  /** {@return the built-in solver; {@code AUTO} by default} */
  public Algorithm algorithm() {
    return values.algorithm;
  }

  /** {@return a third party's solver, used in place of the built-in one} */
  public Optional<Solver> plugin() {
    return Optional.ofNullable(values.plugin);
  }

  /** {@return the seed of all random draws; 0 by default} */
  public long seed() {
    return values.seed;
  }

  /** {@return the number of threads, which never changes the result; all cores by default} */
  public int threads() {
    return values.threads;
  }

  /** {@return the relative gap at which to stop} */
  public OptionalDouble gap() {
    return values.gap == null ? OptionalDouble.empty() : OptionalDouble.of(values.gap);
  }

  /** {@return the absolute gap at which to stop} */
  public OptionalDouble absoluteGap() {
    return values.absoluteGap == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(values.absoluteGap);
  }

  /** {@return what the budgets of {@code auto}'s searches are multiplied by; 1 by default} */
  public double effort() {
    return values.effort;
  }

  /** {@return the time after which to stop} */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** {@return K, the most iterations; unless set, 2N for {@code sfw}} */
  public OptionalLong iterations() {
    return values.iterations == null ? OptionalLong.empty() : OptionalLong.of(values.iterations);
  }

  /** {@return the step rule of {@code sfw} or {@code fw}; open-loop unless set} */
  public Optional<StepRule> stepRule() {
    return Optional.ofNullable(values.stepRule);
  }

  /** {@return the variant of {@code fw} or {@code mirror}; plain by default} */
  public Variant variant() {
    return values.variant;
  }

  /** {@return n, the samples per iteration of {@code sfw}, or in the final selection} */
  public OptionalInt samples() {
    return values.samples == null ? OptionalInt.empty() : OptionalInt.of(values.samples);
  }

  /** {@return A, for n_k = max(Ak²/N, 1) samples in {@code sfw}} */
  public OptionalDouble samplesGrowth() {
    return values.samplesGrowth == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(values.samplesGrowth);
  }

  /** {@return 1 − ζ, from which the number of samples in the final selection is derived} */
  public OptionalDouble confidence() {
    return values.confidence == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(values.confidence);
  }

  /** {@return whether {@code sfw} samples until the paper's stopping rule holds} */
  public boolean stoppingRule() {
    return values.stoppingRule;
  }

  /** {@return whether {@code sfw} stays put when no sample improves} */
  public boolean keepBest() {
    return values.keepBest;
  }

  /** {@return whether {@code auto} branches until it has proved the optimum, or must stop} */
  public boolean prove() {
    return values.prove;
  }

  /** {@return the file to save the state to, at intervals and at the end} */
  public Optional<Path> checkpoint() {
    return Optional.ofNullable(values.checkpoint);
  }

  /** {@return the time between checkpoints; 10 s by default} */
  public Duration checkpointInterval() {
    return values.checkpointInterval;
  }

  /** {@return the checkpoint to continue from} */
  public Optional<Path> resume() {
    return Optional.ofNullable(values.resume);
  }

  /** {@return a text, such as a hash of the inputs, that a checkpoint must match to be resumed} */
  public String instanceKey() {
    return values.instanceKey;
  }

  /** {@return the file that records all that the operator sends and receives} */
  public Optional<Path> transcript() {
    return Optional.ofNullable(values.transcript);
  }

  /** {@return what is told of progress, on the solving thread} */
  public Consumer<Progress> listener() {
    return values.listener;
  }

  /** {@return what stops the solve from another thread} */
  public Cancellation cancellation() {
    return values.cancellation;
  }

  /** Collects settings. A value out of range throws an {@link InputException}. */
  public static final class Builder {
    private Algorithm algorithm = Algorithm.AUTO;
    private @Nullable Solver plugin;
    private long seed;
    private int threads = Runtime.getRuntime().availableProcessors();
    private @Nullable Double gap;
    private @Nullable Double absoluteGap;
    private @Nullable Duration timeLimit;
    private @Nullable Long iterations;
    private @Nullable StepRule stepRule;
    private Variant variant = Variant.PLAIN;
    private @Nullable Integer samples;
    private @Nullable Double samplesGrowth;
    private @Nullable Double confidence;
    private boolean stoppingRule;
    private boolean keepBest;
    private boolean prove;
    private double effort = 1;
    private @Nullable Path checkpoint;
    private Duration checkpointInterval = Duration.ofSeconds(10);
    private @Nullable Path resume;
    private String instanceKey = "";
    private @Nullable Path transcript;
    private Consumer<Progress> listener = progress -> {};
    private Cancellation cancellation = new Cancellation();

    private Builder() {}

    /** Sets {@link Settings#algorithm()}. */
    public Builder algorithm(Algorithm algorithm) {
      this.algorithm = algorithm;
      return this;
    }

    /** Sets {@link Settings#plugin()}. */
    public Builder plugin(Solver plugin) {
      this.plugin = plugin;
      return this;
    }

    /** Sets {@link Settings#seed()}. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets {@link Settings#threads()}. */
    public Builder threads(int threads) {
      require(threads >= 1, "threads", threads, "at least 1");
      this.threads = threads;
      return this;
    }

    /** Sets {@link Settings#gap()}. */
    public Builder gap(double gap) {
      require(gap >= 0, "gap", gap, "0 or more");
      this.gap = gap;
      return this;
    }

    /** Sets {@link Settings#absoluteGap()}. */
    public Builder absoluteGap(double absoluteGap) {
      require(absoluteGap >= 0, "absoluteGap", absoluteGap, "0 or more");
      this.absoluteGap = absoluteGap;
      return this;
    }

    /** Sets {@link Settings#effort()}. */
    public Builder effort(double effort) {
      require(effort > 0 && Double.isFinite(effort), "effort", effort, "positive");
      this.effort = effort;
      return this;
    }

    /** Sets {@link Settings#timeLimit()}. */
    public Builder timeLimit(Duration timeLimit) {
      require(!timeLimit.isNegative(), "timeLimit", timeLimit, "0 or more");
      this.timeLimit = timeLimit;
      return this;
    }

    /** Sets {@link Settings#iterations()}. */
    public Builder iterations(long iterations) {
      require(iterations >= 0, "iterations", iterations, "0 or more");
      this.iterations = iterations;
      return this;
    }

    /** Sets {@link Settings#stepRule()}. */
    public Builder stepRule(StepRule stepRule) {
      this.stepRule = stepRule;
      return this;
    }

    /** Sets {@link Settings#variant()}. */
    public Builder variant(Variant variant) {
      this.variant = variant;
      return this;
    }

    /** Sets {@link Settings#samples()}. */
    public Builder samples(int samples) {
      require(samples >= 1, "samples", samples, "at least 1");
      this.samples = samples;
      return this;
    }

    /** Sets {@link Settings#samplesGrowth()}. */
    public Builder samplesGrowth(double samplesGrowth) {
      require(
          samplesGrowth > 0 && Double.isFinite(samplesGrowth),
          "samplesGrowth",
          samplesGrowth,
          "positive");
      this.samplesGrowth = samplesGrowth;
      return this;
    }

    /** Sets {@link Settings#confidence()}. */
    public Builder confidence(double confidence) {
      require(confidence > 0 && confidence < 1, "confidence", confidence, "between 0 and 1");
      this.confidence = confidence;
      return this;
    }

    /** Sets {@link Settings#stoppingRule()}. */
    public Builder stoppingRule(boolean stoppingRule) {
      this.stoppingRule = stoppingRule;
      return this;
    }

    /** Sets {@link Settings#keepBest()}. */
    public Builder keepBest(boolean keepBest) {
      this.keepBest = keepBest;
      return this;
    }

    /** Sets {@link Settings#prove()}. */
    public Builder prove(boolean prove) {
      this.prove = prove;
      return this;
    }

    /** Sets {@link Settings#checkpoint()}. */
    public Builder checkpoint(Path checkpoint) {
      this.checkpoint = checkpoint;
      return this;
    }

    /** Sets {@link Settings#checkpointInterval()}. */
    public Builder checkpointInterval(Duration checkpointInterval) {
      require(
          !checkpointInterval.isNegative(), "checkpointInterval", checkpointInterval, "0 or more");
      this.checkpointInterval = checkpointInterval;
      return this;
    }

    /** Sets {@link Settings#resume()}. */
    public Builder resume(Path resume) {
      this.resume = resume;
      return this;
    }

    /** Sets {@link Settings#instanceKey()}. */
    public Builder instanceKey(String instanceKey) {
      this.instanceKey = instanceKey;
      return this;
    }

    /** Sets {@link Settings#transcript()}. */
    public Builder transcript(Path transcript) {
      this.transcript = transcript;
      return this;
    }

    /** Sets {@link Settings#listener()}. */
    public Builder listener(Consumer<Progress> listener) {
      this.listener = listener;
      return this;
    }

    /** Sets {@link Settings#cancellation()}. */
    public Builder cancellation(Cancellation cancellation) {
      this.cancellation = cancellation;
      return this;
    }

    /** {@return the settings} */
    public Settings build() {
      return new Settings(copy());
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.algorithm = algorithm;
      copy.plugin = plugin;
      copy.seed = seed;
      copy.threads = threads;
      copy.gap = gap;
      copy.absoluteGap = absoluteGap;
      copy.timeLimit = timeLimit;
      copy.iterations = iterations;
      copy.stepRule = stepRule;
      copy.variant = variant;
      copy.samples = samples;
      copy.samplesGrowth = samplesGrowth;
      copy.confidence = confidence;
      copy.stoppingRule = stoppingRule;
      copy.keepBest = keepBest;
      copy.prove = prove;
      copy.effort = effort;
      copy.checkpoint = checkpoint;
      copy.checkpointInterval = checkpointInterval;
      copy.resume = resume;
      copy.instanceKey = instanceKey;
      copy.transcript = transcript;
      copy.listener = listener;
      copy.cancellation = cancellation;
      return copy;
    }
  }
}
