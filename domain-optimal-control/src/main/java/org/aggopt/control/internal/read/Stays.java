package org.aggopt.control.internal.read;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.plan.Session;

/** The stays read so far under each id, which tell when a vehicle is in two places at once. */
final class Stays {
  private final Map<String, Session> first = new HashMap<>();

  /** By arrival, the departures of each id that has more than one stay. */
  private final Map<String, TreeMap<Instant, Instant>> several = new HashMap<>();

  /** Notes a stay, or throws an {@link IllegalArgumentException} if it overlaps an earlier one. */
  void add(Session session) {
    Session other =
        session.departure().isAfter(session.arrival())
            ? first.putIfAbsent(session.id(), session)
            : null;
    if (other == null) {
      return;
    }
    TreeMap<Instant, Instant> stays =
        several.computeIfAbsent(
            session.id(), id -> new TreeMap<>(Map.of(other.arrival(), other.departure())));
    Map.Entry<Instant, Instant> before = stays.lowerEntry(session.departure());
    if (before != null && before.getValue().isAfter(session.arrival())) {
      throw new IllegalArgumentException(
          Prose.quote(session.id())
              + " is still plugged in for another stay; if this is another vehicle, give it another id");
    }
    stays.put(session.arrival(), session.departure());
  }
}
