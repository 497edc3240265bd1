package org.aggopt.spark.internal.storage;

import java.util.Optional;
import java.util.OptionalInt;
import org.aggopt.api.input.InputException;

/** The backend's own settings, which are given like Spark's and read before Spark starts. */
public final class SparkSettings {
  public static final String TABLES = "spark.aggopt.tables";
  public static final String CHECKPOINTS = "spark.aggopt.checkpoints";

  private static final String PART_ROWS = "spark.aggopt.partRows";
  private static final String SHARDS = "spark.aggopt.shards";
  private static final int USUAL_PART_ROWS = 100_000;

  private SparkSettings() {}

  public static int partRows() {
    return count(PART_ROWS).orElse(USUAL_PART_ROWS);
  }

  public static OptionalInt shards() {
    return count(SHARDS);
  }

  /** The address of the folder that a setting names. */
  public static Optional<String> folder(String setting) {
    return Optional.ofNullable(System.getProperty(setting))
        .filter(folder -> !folder.isBlank())
        .map(HadoopFiles::address);
  }

  private static OptionalInt count(String setting) {
    String text = System.getProperty(setting);
    if (text != null && !text.matches("0*[1-9]\\d{0,8}")) {
      throw new InputException(setting + " is \"" + text + "\"; give a whole number from 1");
    }
    return text == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text));
  }
}
