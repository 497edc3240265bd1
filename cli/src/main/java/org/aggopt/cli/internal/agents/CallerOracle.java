package org.aggopt.cli.internal.agents;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Oracle;

/**
 * Asks the caller for best responses, many at a time. Costs and contributions are multiplied by N,
 * so that the engine's means are the caller's totals, and its prices the caller's own.
 *
 * <p>Messages are little-endian, and each list starts with its length as a 32-bit integer. A
 * question has the places in the last reply whose decisions are new, and must be kept; the agents;
 * and the price, or no numbers if it is the last one. A reply has a cost and a count of non-zeros
 * for each agent; then the coordinates and the amounts of all non-zeros.
 */
final class CallerOracle implements Oracle<Answer> {
  private final UnaryOperator<byte[]> caller;
  private final List<Dossier> dossiers;
  private final boolean isExact;
  private double[] price = {};
  private int[] fresh = {};
  private long answered;

  /** Asks every agent for its answer to the price 0, which is its start. */
  CallerOracle(
      UnaryOperator<byte[]> caller, int agents, int dimension, int batch, boolean isExact) {
    this.caller = caller;
    this.isExact = isExact;
    dossiers = Stream.generate(Dossier::new).limit(agents).toList();
    for (int from = 0; from < agents; from += batch) {
      bestResponses(
          IntStream.range(from, Math.min(agents, from + batch)).toArray(), new double[dimension]);
    }
  }

  @Override
  public synchronized Answer start(int agent) {
    return dossiers.get(agent).first();
  }

  @Override
  public Answer bestResponse(int agent, double[] price) {
    return bestResponses(new int[] {agent}, price).get(0);
  }

  /** An answer that is not exact gives way to an earlier decision that is better. */
  @Override
  public synchronized List<Answer> bestResponses(int[] agents, double[] asked) {
    ByteBuffer reply =
        ByteBuffer.wrap(caller.apply(question(agents, asked))).order(ByteOrder.LITTLE_ENDIAN);
    double[] costs = doubles(reply);
    int[] counts = integers(reply);
    int[] coordinates = integers(reply);
    double[] amounts = doubles(reply);
    List<Answer> responses = new ArrayList<>(agents.length);
    IntStream.Builder added = IntStream.builder();
    for (int k = 0, from = 0; k < agents.length; from += counts[k++]) {
      int to = from + counts[k];
      Answer given =
          new Answer(
              answered++,
              costs[k],
              Arrays.copyOfRange(coordinates, from, to),
              Arrays.copyOfRange(amounts, from, to));
      Dossier dossier = dossiers.get(agents[k]);
      Answer answer = dossier.note(given);
      boolean isNew = answer.number() == given.number();
      if (isNew) {
        added.add(k);
      }
      if (isExact) {
        dossier.requireExact(agents[k], answer, isNew, price);
      }
      responses.add(isExact ? answer : dossier.best(answer, price));
    }
    fresh = added.build().toArray();
    return responses;
  }

  @Override
  public void contribute(int agent, Answer answer, Contribution out) {
    answer.contribute(dossiers.size(), out);
  }

  @Override
  public double privateCost(int agent, Answer answer) {
    return dossiers.size() * answer.cost();
  }

  @Override
  public Exactness exactness() {
    return isExact ? Exactness.EXACT : Exactness.HEURISTIC;
  }

  private byte[] question(int[] agents, double[] asked) {
    boolean isSame = Arrays.equals(asked, price);
    price = isSame ? price : asked.clone();
    double[] sent = isSame ? new double[0] : price;
    ByteBuffer question =
        ByteBuffer.allocate(
                Integer.BYTES * (3 + fresh.length + agents.length) + Double.BYTES * sent.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int[] list : List.of(fresh, agents)) {
      question.putInt(list.length);
      Arrays.stream(list).forEach(question::putInt);
    }
    question.putInt(sent.length).asDoubleBuffer().put(sent);
    return question.array();
  }

  private static int[] integers(ByteBuffer from) {
    int[] values = new int[from.getInt()];
    from.asIntBuffer().get(values);
    from.position(from.position() + Integer.BYTES * values.length);
    return values;
  }

  private static double[] doubles(ByteBuffer from) {
    double[] values = new double[from.getInt()];
    from.asDoubleBuffer().get(values);
    from.position(from.position() + Double.BYTES * values.length);
    return values;
  }
}
