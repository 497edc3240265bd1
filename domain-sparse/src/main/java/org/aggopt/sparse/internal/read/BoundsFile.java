package org.aggopt.sparse.internal.read;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Roles;
import org.aggopt.api.input.Table;
import org.aggopt.api.plugin.Request;
import org.aggopt.sparse.internal.model.Box;
import org.aggopt.sparse.internal.model.Regression;

/** Reads {@code feature,lower,upper}. A text column's name stands for all its indicators. */
final class BoundsFile {
  private BoundsFile() {}

  /** Overrides some ends of a box; a blank cell, or an absent column, leaves an end as it is. */
  static Box read(Request request, Path file, Regression data, Box defaults) {
    List<String> names = data.names();
    Table table = request.inputs().table(file, "feature", "lower", "upper");
    Column features = table.column("feature");
    Roles roles = new Roles(table);
    roles.use(features);
    Optional<Column> lowers = roles.find("lower", "lo", "low", "from", "least");
    Optional<Column> uppers = roles.find("upper", "hi", "high", "up", "to", "most");
    roles.refuseLookalikes();
    if (lowers.isEmpty() && uppers.isEmpty()) {
      throw new InputException(table.source() + " needs a column named lower or upper, or both");
    }
    double[] lower = IntStream.range(0, names.size()).mapToDouble(defaults::lower).toArray();
    double[] upper = IntStream.range(0, names.size()).mapToDouble(defaults::upper).toArray();
    Set<String> listed = new HashSet<>();
    FeatureNames finder = new FeatureNames(data);
    for (int row = 0; row < table.rows(); row++) {
      if (!listed.add(features.text(row))) {
        throw features.error(row, "an earlier row bounds it too; give each feature one row");
      }
      for (int j : finder.in(features, row)) {
        lower[j] = end(lowers, row, -1, lower[j]);
        upper[j] = end(uppers, row, 1, upper[j]);
      }
    }
    return new Box(lower, upper);
  }

  /** Reads the end on one side of 0: −1 for the lower, +1 for the upper. */
  private static double end(Optional<Column> cells, int row, int side, double otherwise) {
    if (cells.isEmpty() || cells.get().isMissing(row)) {
      return otherwise;
    }
    Column column = cells.get();
    String text = column.text(row);
    double end =
        text.matches("(?i)[-+]?inf(inity)?")
            ? (text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
            : column.number(row);
    if (side * end < 0) {
      throw column.error(row, text + Box.EXCLUDES_ZERO);
    }
    return end;
  }
}
