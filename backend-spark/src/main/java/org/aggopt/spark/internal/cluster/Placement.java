package org.aggopt.spark.internal.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Which executor holds each part. A part moves only if its executor is gone or has too many. */
public final class Placement {
  private final int parts;
  private final Map<Integer, Roster.Executor> homes = new TreeMap<>();

  public Placement(int parts) {
    this.parts = parts;
  }

  public int parts() {
    return parts;
  }

  public Roster.Executor home(int part) {
    return Objects.requireNonNull(homes.get(part));
  }

  /** By part. */
  public List<String> executorIds() {
    return homes.values().stream().map(Roster.Executor::id).toList();
  }

  public boolean isAmong(List<Roster.Executor> live) {
    return new HashSet<>(live).containsAll(homes.values());
  }

  /** Gives every part a home among at least one executor, and returns the parts that moved. */
  public List<Integer> spreadOver(List<Roster.Executor> live) {
    double partsPerCore = (double) parts / Roster.cores(live);
    Map<Roster.Executor, Integer> load = new LinkedHashMap<>();
    live.forEach(executor -> load.put(executor, 0));
    List<Integer> moved = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      Roster.Executor home = homes.get(part);
      Integer held = load.get(home);
      if (home != null && held != null && held < Math.ceil(partsPerCore) * home.cores()) {
        load.put(home, held + 1);
      } else {
        moved.add(part);
      }
    }
    for (int part : moved) {
      Roster.Executor idlest =
          Collections.min(
                  load.entrySet(),
                  Comparator.comparingDouble(
                      entry -> (double) entry.getValue() / entry.getKey().cores()))
              .getKey();
      homes.put(part, idlest);
      load.merge(idlest, 1, Integer::sum);
    }
    return moved;
  }
}
