package org.aggopt.api.output;

import java.util.List;

/**
 * A short table for {@code report.html}.
 *
 * @param title what it shows
 * @param columns its header
 * @param rows a few dozen at most, as a person reads them: a name, and then figures
 */
public record Listing(String title, List<String> columns, List<List<String>> rows) {
  /**
   * Copies the lists.
   *
   * @param title what it shows
   * @param columns its header
   * @param rows its rows
   */
  public Listing {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
  }
}
