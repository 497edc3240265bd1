package org.aggopt.io;

import java.util.List;
import java.util.Set;
import org.aggopt.api.input.InputException;
import org.aggopt.io.internal.Messages;

/** The names that a file gives to the rows of a matrix, or to the entries of a vector. */
record RowNames(String source, List<String> names) {
  /** Callers match a vector to a matrix by position, which the same names reordered would foil. */
  void requireOrderOf(RowNames matrix) {
    List<String> own = keys();
    List<String> wanted = matrix.keys();
    if (own.size() != wanted.size() || !Set.copyOf(own).equals(Set.copyOf(wanted))) {
      return;
    }
    for (int row = 0; row < own.size(); row++) {
      if (!own.get(row).equals(wanted.get(row))) {
        throw new InputException(
            "%s has %s in place %s, where %s has %s; put the names of both files in the same order"
                .formatted(
                    source,
                    Messages.quote(names.get(row)),
                    row + 1,
                    matrix.source,
                    Messages.quote(matrix.names.get(row))));
      }
    }
  }

  private List<String> keys() {
    return names.stream().map(Spellings::key).toList();
  }
}
