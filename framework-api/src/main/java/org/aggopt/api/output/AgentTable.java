package org.aggopt.api.output;

import java.util.List;

/**
 * A CSV file that is written agent by agent, wherever the agents are held.
 *
 * @param <D> one agent's decision
 * @param fileName its name in the output folder
 * @param columns its header
 * @param writer gives each agent's rows
 */
public record AgentTable<D>(String fileName, List<String> columns, Writer<D> writer) {
  /**
   * Makes the table that every domain has.
   *
   * @param <D> one agent's decision
   * @param columns its header
   * @param writer gives each agent's rows
   * @return {@code solution.csv}
   */
  public static <D> AgentTable<D> solution(List<String> columns, Writer<D> writer) {
    return new AgentTable<>("solution.csv", columns, writer);
  }

  /**
   * Turns a decision into rows. It may be called from several threads at once.
   *
   * @param <D> one agent's decision
   */
  @FunctionalInterface
  public interface Writer<D> {
    /**
     * Writes one agent's rows, if it has any.
     *
     * @param agent the agent, from 0
     * @param decision its decision
     * @param rows receives them
     */
    void write(int agent, D decision, Rows rows);
  }
}
