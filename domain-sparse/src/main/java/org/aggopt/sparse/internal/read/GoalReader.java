package org.aggopt.sparse.internal.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.Table;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Goal;
import org.aggopt.sparse.internal.model.Groups;
import org.aggopt.sparse.internal.model.Partitions;
import org.aggopt.sparse.internal.model.Regression;
import org.aggopt.sparse.internal.model.Sample;

/** Reads what is asked of the coefficients: their terms, bounds and groups. */
final class GoalReader {
  /** A group that the user's file names. No feature or column is equal to it. */
  private record Named(String name) {}

  private final Request request;
  private final Regression data;
  private final Sample sample;

  private GoalReader(Request request, Regression data) {
    this.request = request;
    this.data = data;
    sample = data.sample();
  }

  static Goal read(Request request, Regression data) {
    return new GoalReader(request, data).goal();
  }

  private Goal goal() {
    double ridge = request.get(Options.RIDGE);
    boolean standardized = request.get(Options.STANDARDIZE);
    if (standardized && ridge == 0) {
      request.warn(
          "%s changes nothing without %s: the best subset does not depend on the columns' units"
              .formatted(Options.STANDARDIZE, Options.RIDGE));
    }
    Groups groups =
        request.has(Options.GROUPS) || request.get(Options.GROUP_CATEGORIES)
            ? new Groups(labels())
            : Groups.singles(sample.features());
    int[] kept =
        request.has(Options.KEEP)
            ? data.encoding().find(Options.KEEP, request.all(Options.KEEP))
            : new int[0];
    Box box = box();
    BitSet references = ridge == 0 ? references(groups.keeping(kept), box) : new BitSet();
    // A reference that is a group of its own takes no room.
    int[] counted =
        Arrays.stream(kept)
            .filter(j -> !references.get(j) || groups.members(groups.of(j)).length > 1)
            .toArray();
    return new Goal(
        request.find(Options.PENALTY).orElse(0.0),
        ridge,
        standardized,
        request.find(Options.MAX_NONZEROS).orElse(Goal.ANY_SIZE),
        box.within(j -> references.get(j) ? 0 : Double.POSITIVE_INFINITY),
        groups.keeping(counted));
  }

  private Box box() {
    Box uniform =
        Box.uniform(
            sample.features(),
            request.find(Options.LOWER).orElse(Double.NEGATIVE_INFINITY),
            request.find(Options.UPPER).orElse(Double.POSITIVE_INFINITY));
    return request
        .find(Options.BOUNDS)
        .map(file -> BoundsFile.read(request, file, data, uniform))
        .orElse(uniform);
  }

  /** Gives each feature a label, which is equal to that of the others in its group. */
  private List<Object> labels() {
    List<Object> labels =
        new ArrayList<>(
            request.get(Options.GROUP_CATEGORIES)
                ? data.encoding().columns()
                : IntStream.range(0, sample.features()).boxed().toList());
    request
        .find(Options.GROUPS)
        .ifPresent(file -> relabel(labels, request.inputs().table(file, "feature", "group")));
    return labels;
  }

  private void relabel(List<Object> labels, Table table) {
    Column features = table.column("feature");
    Column groups = table.column("group");
    FeatureNames finder = new FeatureNames(data);
    Map<String, Named> spellings = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      Named group = new Named(groups.text(row));
      Named alike = spellings.putIfAbsent(folded(group.name()), group);
      if (alike != null && !alike.equals(group)) {
        throw groups.error(
            row,
            "an earlier row spells the group %s; spell both alike, or further apart if they differ"
                .formatted(Prose.quote(alike.name())));
      }
      for (int j : finder.in(features, row)) {
        if (group.name().isBlank()) {
          throw groups.error(row, "the group is blank; name one, or leave the row out");
        } else if (labels.set(j, group) instanceof Named earlier && !earlier.equals(group)) {
          throw features.error(
              row,
              "%s is already in the group %s; put each feature in one group"
                  .formatted(data.names().get(j), Prose.quote(earlier.name())));
        }
      }
    }
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /**
   * Finds the reference categories. Where all the indicators of a text column enter together, and
   * are unbounded, the intercept leaves one coefficient undetermined: the first is then held at 0.
   */
  private BitSet references(Groups groups, Box box) {
    Map<Integer, List<Integer>> together =
        Arrays.stream(sample.usable())
            .filter(j -> groups.isKept(groups.of(j)) || groups.members(groups.of(j)).length > 1)
            .filter(j -> Double.isInfinite(box.lower(j)) && Double.isInfinite(box.upper(j)))
            .boxed()
            .collect(Collectors.groupingBy(j -> groups.isKept(groups.of(j)) ? -1 : groups.of(j)));
    BitSet references = new BitSet();
    for (List<Integer> features : together.values()) {
      if (features.size() > 1) {
        Partitions.among(sample.design(), features.stream().mapToInt(j -> j).toArray())
            .forEach(partition -> references.set(partition[0]));
      }
    }
    return references;
  }
}
