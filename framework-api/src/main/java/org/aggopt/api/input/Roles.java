package org.aggopt.api.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.aggopt.api.text.Prose;

/**
 * The columns that a domain reads from a table, by their roles. A role with no column takes its
 * default, so {@code max} for {@code upper} would lose a limit in silence. {@link
 * #refuseLookalikes()} stops that, and leaves alone a column of no use, such as a latitude.
 */
public final class Roles {
  private final Table table;
  private final Set<String> used = new HashSet<>();
  private final Map<String, List<String>> unfilled = new LinkedHashMap<>();

  /**
   * Starts with no column in use.
   *
   * @param table the table
   */
  public Roles(Table table) {
    this.table = table;
  }

  /**
   * Looks for a role's column, as {@link Table#find} does, and notes whether there is one.
   *
   * @param role the header that is read
   * @param others as for {@link #lack}
   * @return the column, if there is one
   */
  public Optional<Column> find(String role, String... others) {
    Optional<Column> found = table.find(role);
    found.ifPresentOrElse(this::use, () -> lack(role, others));
    return found;
  }

  /**
   * Notes a column that is read.
   *
   * @param column one of the table's
   */
  public void use(Column column) {
    used.add(column.name());
  }

  /**
   * Notes a role that has no column.
   *
   * @param role the header that would be read
   * @param others different words for it, such as {@code feeder} for {@code node}; misspellings,
   *     units and another order of the words need not be listed
   */
  public void lack(String role, String... others) {
    List<String> names = new ArrayList<>(List.of(role));
    names.addAll(List.of(others));
    unfilled.put(role, names);
  }

  /**
   * Refuses an unused column that looks meant for a role that has none.
   *
   * @throws InputException that names both, and asks to rename the column
   */
  public void refuseLookalikes() {
    refuseLookalikes((role, header) -> "name it " + role);
  }

  /**
   * Refuses an unused column that looks meant for a role that has none.
   *
   * @param fix gives, from the role and the header, the advice that makes the column count
   * @throws InputException that names both
   */
  public void refuseLookalikes(BinaryOperator<String> fix) {
    for (Column column : unfilled.isEmpty() ? List.<Column>of() : table.columns()) {
      Optional<String> role = used.contains(column.name()) ? Optional.empty() : roleOf(column);
      if (role.isPresent()) {
        throw new InputException(
            "%s: the column %s looks meant for %s, but would not be read; %s, or else remove it"
                .formatted(
                    table.source(),
                    Prose.quote(column.name()),
                    role.get(),
                    fix.apply(role.get(), Prose.shorten(column.name()))));
      }
    }
  }

  /** A role that the header spells comes before one that it only mentions. */
  private Optional<String> roleOf(Column column) {
    Wording header = new Wording(column.name());
    Optional<String> mentioned = Optional.empty();
    for (Map.Entry<String, List<String>> role : unfilled.entrySet()) {
      for (String name : role.getValue()) {
        Wording wanted = new Wording(name);
        if (header.spells(wanted) && hasCells(column)) {
          return Optional.of(role.getKey());
        } else if (mentioned.isEmpty() && header.mentions(wanted) && hasNumbers(column)) {
          mentioned = Optional.of(role.getKey());
        }
      }
    }
    return mentioned;
  }

  private boolean hasCells(Column column) {
    return !column.holdsDates()
        && IntStream.range(0, table.rows()).anyMatch(row -> !column.isMissing(row));
  }

  private static boolean hasNumbers(Column column) {
    return Arrays.stream(column.numbers()).anyMatch(Double::isFinite);
  }
}
