package org.aggopt.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.aggopt.api.input.Table;
import org.aggopt.io.FileInputs;

/** Public data sets, with what the exhaustive search of R's leaps found on them. */
public final class RealData {
  public static final Path FOLDER = Path.of(System.getProperty("aggopt.data", ""), "regression");

  private RealData() {}

  /** The least residual sum of squares, by the size of the subset. */
  public static Map<Integer, Double> leastRss(String name) {
    Table known = new FileInputs().table(FOLDER.resolve("best_subset_rss.csv"));
    Map<Integer, Double> least = new TreeMap<>();
    for (int row = 0; row < known.rows(); row++) {
      if (known.column("data").text(row).equals(name)) {
        least.put((int) known.column("k").number(row), known.column("rss").number(row));
      }
    }
    assertThat(least).isNotEmpty();
    return least;
  }
}
