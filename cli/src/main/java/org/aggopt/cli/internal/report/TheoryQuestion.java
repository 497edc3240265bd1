package org.aggopt.cli.internal.report;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code aggopt gap}: what the guarantees are asked about. */
public final class TheoryQuestion {
  @Option(
      names = "--epsilon",
      paramLabel = "X",
      description = "The wanted absolute gap. Default: 4 C1/N.")
  @Nullable Double epsilon;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description = "The wanted chance of reaching it. Default: 0.95.")
  double confidence = 0.95;

  @Option(
      names = "--iterations",
      paramLabel = "K",
      description = "The iterations to give guarantees for. Default: 2N.")
  @Nullable Long iterations;

  @Option(
      names = "--samples",
      paramLabel = "n",
      description = "The samples to give guarantees for. Default: 1.")
  long samples = 1;

  @Option(
      names = "--dual-at",
      paramLabel = "FILE",
      description = "An aggregate, one number per coordinate: give the dual value at its price.")
  @Nullable Path dualAt;

  /** Asks the default question. */
  public TheoryQuestion() {}
}
