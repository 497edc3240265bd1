package org.aggopt.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Runs one peer on one model. */
public final class Peer {
  private Peer() {}

  /**
   * Solves, and writes the answer as JSON. Standard output is left to the peer's own log.
   *
   * @param arguments scip or ojalgo, the formulation, the limit in seconds, the model's file and
   *     the answer's file
   * @throws IOException if a file cannot be read or written
   */
  public static void main(String[] arguments) throws IOException {
    Formulation formulation = Formulation.valueOf(arguments[1].toUpperCase(Locale.ROOT));
    double limit = Double.parseDouble(arguments[2]);
    LeastSquares model = LeastSquares.read(Path.of(arguments[3]));
    Supplier<Answer> solver =
        switch (arguments[0]) {
          case "scip" -> new Scip(model, formulation, limit);
          case "ojalgo" -> new OjAlgo(model, formulation, limit);
          default -> throw new IllegalArgumentException("no peer is called " + arguments[0]);
        };
    long start = System.nanoTime();
    Answer answer = solver.get();
    double seconds = (System.nanoTime() - start) / 1e9;
    String json =
        String.format(
            Locale.ROOT,
            "{\"status\": \"%s\", \"seconds\": %s, \"bound\": %s, \"ones\": %s}%n",
            answer.status().toLowerCase(Locale.ROOT),
            seconds,
            answer.bound().isPresent() ? answer.bound().getAsDouble() : "null",
            answer.ones().map(List::toString).orElse("null"));
    Files.writeString(Path.of(arguments[4]), json);
    // ojAlgo leaves threads running.
    System.exit(0);
  }
}
