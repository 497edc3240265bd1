package org.aggopt.control.internal.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.aggopt.api.text.Prose;

/** Gives the devices ids that tell them apart. */
final class DeviceIds {
  private final List<String> ids = new ArrayList<>();
  private final List<String> kinds = new ArrayList<>();

  void add(String id, String kind) {
    ids.add(id);
    kinds.add(kind);
  }

  boolean areDistinct() {
    return new HashSet<>(ids).size() == ids.size();
  }

  /** The first id that two devices of one kind share. */
  Optional<String> repeatedWithinKind() {
    Map<String, Set<String>> seen = new HashMap<>();
    return IntStream.range(0, ids.size())
        .filter(
            index ->
                !seen.computeIfAbsent(kinds.get(index), kind -> new HashSet<>())
                    .add(ids.get(index)))
        .mapToObj(ids::get)
        .findFirst();
  }

  /** Renames each id that was used before: by its kind if that differs, and then by a count. */
  List<String> separated(Consumer<String> warnings) {
    Set<String> taken = new HashSet<>(ids);

    Map<String, String> firstKind = new HashMap<>();
    Map<String, Integer> uses = new HashMap<>();
    List<String> renamed = new ArrayList<>();
    for (int index = 0; index < ids.size(); index++) {
      String id = ids.get(index);
      String kind = kinds.get(index);
      String earlier = firstKind.putIfAbsent(id, kind);
      if (earlier != null) {
        String stem = earlier.equals(kind) ? id : kind + ":" + id;
        String unique = stem;
        while (!taken.add(unique)) {
          unique = stem + "#" + (1 + uses.merge(stem, 1, Integer::sum));
        }
        ids.set(index, unique);
        renamed.add(unique);
      }
    }
    warnings.accept(
        "some ids occur more than once, so the output renames "
            + Prose.count(renamed.size(), "device")
            + ": "
            + Prose.list(renamed, 3));
    return ids;
  }
}
