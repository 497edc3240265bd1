package org.aggopt.api.output;

import java.util.List;

/**
 * A timeline with a lane for each of a few dozen agents. Times are seconds since 1970-01-01T00:00
 * on the clock to be shown.
 *
 * @param title what it shows
 * @param caption how to read it
 * @param from when it starts
 * @param to when it ends
 * @param lanes from the top
 */
public record Lanes(String title, String caption, double from, double to, List<Lane> lanes) {
  /**
   * One agent's lane.
   *
   * @param name its label
   * @param spans in drawing order
   */
  public record Lane(String name, List<Span> spans) {}

  /**
   * A stretch of time.
   *
   * @param from when it starts
   * @param to when it ends
   * @param level how hard the agent works, from 0 to 1; below 0 if it works the other way
   */
  public record Span(double from, double to, double level) {}
}
