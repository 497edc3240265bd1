package org.aggopt.spark.internal.executor;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aggopt.api.problem.Codec;
import org.aggopt.api.problem.Problem;
import org.aggopt.solvers.internal.engine.Fault;
import org.aggopt.solvers.internal.engine.Layout;

/** Turns messages and decisions into the bytes that pass between the processes of one run. */
public final class Wire {
  private Wire() {}

  public static byte[] write(Serializable message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(message);
    } catch (IOException unserializable) {
      throw new UncheckedIOException(unserializable);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T read(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException unreadable) {
      throw new IllegalStateException(
          "the driver and an executor run different builds", unreadable);
    }
  }

  /** Encodes the decisions of all agents, shard by shard. */
  public static <D> List<byte[]> encodeAll(Problem<D> problem, Layout layout, List<D> decisions) {
    if (decisions.size() != layout.agents()) {
      throw new Fault("the domain did not give one decision for each agent");
    }
    return IntStream.range(0, layout.shards())
        .mapToObj(
            shard -> encode(problem, layout.start(shard), layout.start(shard + 1), decisions::get))
        .toList();
  }

  public static <D> List<D> decodeAll(Problem<D> problem, Layout layout, List<byte[]> shards) {
    return IntStream.range(0, layout.shards())
        .mapToObj(
            shard ->
                decode(problem, layout.start(shard), layout.start(shard + 1), shards.get(shard)))
        .flatMap(List::stream)
        .toList();
  }

  static <D> byte[] encode(Problem<D> problem, int from, int to, IntFunction<D> decisions) {
    Codec<D> codec = problem.codec().orElseThrow();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (int agent = from; agent < to; agent++) {
        codec.write(agent, decisions.apply(agent), out);
      }
    } catch (IOException | RuntimeException thrown) {
      throw Fault.in("the codec", thrown);
    }
    return bytes.toByteArray();
  }

  static <D> List<D> decode(Problem<D> problem, int from, int to, byte[] bytes) {
    Codec<D> codec = problem.codec().orElseThrow();
    List<D> decisions = new ArrayList<>(to - from);
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      for (int agent = from; agent < to; agent++) {
        decisions.add(codec.read(agent, in));
      }
    } catch (IOException | RuntimeException thrown) {
      throw Fault.in("the codec", thrown);
    }
    return decisions;
  }
}
