package org.aggopt.miqp.internal.choice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aggopt.api.input.Column;

/** The values of a text column of the menu, within each of which a limit may hold. */
final class Groups {
  /** The group of a line whose cell is blank. */
  static final int NONE = -1;

  private final Names names;
  private final int[] groupOfLine;

  Groups(String source, Column column, int[] lineOfRow) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    groupOfLine = new int[lineOfRow.length];
    for (int row = 0; row < lineOfRow.length; row++) {
      String name = column.text(row);
      groupOfLine[lineOfRow[row]] =
          name.isEmpty() ? NONE : numbers.computeIfAbsent(name, absent -> numbers.size());
    }
    names = new Names(source, List.copyOf(numbers.keySet()));
  }

  Names names() {
    return names;
  }

  int of(int line) {
    return groupOfLine[line];
  }
}
