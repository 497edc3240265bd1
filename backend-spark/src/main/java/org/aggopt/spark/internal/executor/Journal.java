package org.aggopt.spark.internal.executor;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** All that the parts were told, and how much of it each has seen. */
public final class Journal {
  private final List<byte[]> entries = new ArrayList<>();
  private final int[] seen;
  private int edition;

  /**
   * The entries from one of them to the last.
   *
   * @param edition how often the journal was cut; a part of another edition must be rebuilt
   * @param first how many entries come before these
   */
  record Tail(int edition, int first, List<byte[]> entries) implements Serializable {}

  public Journal(int parts) {
    seen = new int[parts];
  }

  /** Takes a copy, because the operator goes on to change the vectors in its messages. */
  public void add(Part.Step step) {
    entries.add(Wire.write(step));
  }

  /** The entries that any of these parts lacks. */
  public Tail unseenBy(List<Integer> parts) {
    int first = parts.stream().mapToInt(part -> seen[part]).min().orElseThrow();
    return new Tail(edition, first, List.copyOf(entries.subList(first, entries.size())));
  }

  public void seenBy(int part) {
    seen[part] = entries.size();
  }

  /** Notes that a part must be rebuilt. */
  public void forget(int part) {
    seen[part] = 0;
  }

  /**
   * Replaces all entries by one that leads to the same state, so that a rebuild need not repeat
   * them. Their number stays, since the parts count what they have seen.
   */
  public void condense(Part.Step step) {
    if (!entries.isEmpty()) {
      Collections.fill(entries, Wire.write((Part.Step) part -> {}));
      entries.set(entries.size() - 1, Wire.write(step));
    }
  }

  /** Takes back an entry that failed and all after it, so that what came before can be saved. */
  public void cutAt(int entry) {
    entries.subList(entry, entries.size()).clear();
    Arrays.fill(seen, 0);
    edition++;
  }
}
