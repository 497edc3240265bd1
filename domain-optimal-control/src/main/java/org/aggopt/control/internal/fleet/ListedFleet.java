package org.aggopt.control.internal.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.aggopt.api.output.Tally;
import org.aggopt.api.problem.Workers;

/** The devices of the user's files, under ids that tell them apart. */
public final class ListedFleet implements Fleet {
  private static final int PARTS = 8;

  private final List<Agent> agents = new ArrayList<>();
  private final List<Agent> baselines = new ArrayList<>();
  private final List<String> ids = new ArrayList<>();
  private int[] nodes = new int[16];

  public void add(String id, int node, Agent agent) {
    add(id, node, agent, agent);
  }

  /** Adds a device that has a past; see {@link #baseline}. */
  public void add(String id, int node, Agent agent, Agent baseline) {
    if (size() == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size());
    }
    nodes[size()] = node;
    ids.add(id);
    agents.add(agent);
    baselines.add(baseline);
  }

  @Override
  public int size() {
    return agents.size();
  }

  @Override
  public Agent agent(int index) {
    return agents.get(index);
  }

  @Override
  public Agent baseline(int index) {
    return baselines.get(index);
  }

  @Override
  public String id(int index) {
    return ids.get(index);
  }

  @Override
  public int node(int index) {
    return nodes[index];
  }

  @Override
  public Envelope envelope(int steps, Workers workers) {
    List<Tally> parts = Stream.generate(Tally::new).limit(PARTS).toList();
    workers.forEach(
        PARTS,
        part -> {
          Envelope envelope = new Envelope(parts.get(part), steps);
          for (int index = part; index < size(); index += PARTS) {
            envelope.add(agent(index), node(index));
          }
        });
    Tally total = new Tally();
    parts.forEach(total::add);
    return new Envelope(total, steps);
  }

  @Override
  public List<Agent> sample() {
    return agents;
  }
}
