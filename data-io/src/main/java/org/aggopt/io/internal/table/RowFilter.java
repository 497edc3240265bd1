package org.aggopt.io.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.context.Where;
import org.aggopt.io.internal.layout.Header;
import org.aggopt.io.internal.layout.Records;
import org.aggopt.io.internal.value.Spellings;

/**
 * Keeps the records that {@code --where} asks for: those that have, in each column named, one of
 * its values. The others are left out before they can say anything of a column's type or unit.
 */
final class RowFilter {
  private static final int MOST_SHOWN = 10;

  private final Map<Integer, List<Where>> conditions = new LinkedHashMap<>();
  private final Set<String> seen = new LinkedHashSet<>();

  RowFilter(Header header, int width, ReadContext context) {
    List<String> names =
        context.where().isEmpty()
            ? List.of()
            : IntStream.range(0, width)
                .mapToObj(j -> header.isEmpty() ? "V" + (j + 1) : header.name(j))
                .toList();
    for (Where where : context.where()) {
      int column =
          names.contains(where.column())
              ? names.indexOf(where.column())
              : names.stream().map(Spellings::key).toList().indexOf(Spellings.key(where.column()));
      if (column < 0) {
        throw context.error(
            "--where names the column %s, but the columns are %s"
                .formatted(Prose.quote(where.column()), Prose.list(names, 4 * MOST_SHOWN)));
      }
      conditions.computeIfAbsent(column, unseen -> new ArrayList<>()).add(where);
    }
  }

  boolean keeps(Records records) {
    for (Map.Entry<Integer, List<Where>> condition : conditions.entrySet()) {
      String cell = condition.getKey() < records.count ? records.text(condition.getKey()) : "";
      if (condition.getValue().stream().noneMatch(where -> where.accepts(cell))) {
        if (seen.size() <= MOST_SHOWN) {
          seen.add(Prose.quote(condition.getValue().get(0).column() + ":" + cell));
        }
        return false;
      }
    }
    return true;
  }

  /** Says what the records left out had, if there were any. */
  Optional<String> whyNoRows() {
    return seen.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "--where leaves no row; the rows have " + Prose.list(List.copyOf(seen), MOST_SHOWN));
  }
}
