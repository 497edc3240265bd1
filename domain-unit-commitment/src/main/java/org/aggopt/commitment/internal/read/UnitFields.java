package org.aggopt.commitment.internal.read;

import java.util.List;

/** One thermal unit as a file gives it, by the hour, and not yet checked. */
interface UnitFields {
  /**
   * An entry of a list of costs.
   *
   * @param at the MW of a point of production, or the lag of a category of start
   * @param cost its cost
   */
  record Cost(double at, double cost) {}

  String name();

  /** Names the file, the unit and a field, as a message begins. */
  String place(Field field);

  /** Deals with a field that is odd, though it has a meaning in the model. */
  void doubt(Field field, String remark);

  /** Reads any field but the two lists. */
  double number(Field field);

  /** Reads the points of production. */
  List<Cost> production();

  /** Reads the categories of start. */
  List<Cost> startups();
}
