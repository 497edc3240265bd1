package org.aggopt.spark.internal.storage;

import java.util.Locale;
import org.aggopt.api.input.InputException;

/** The files that hold a table in parts. */
public final class TableFiles {
  private TableFiles() {}

  /** The name of a shard's file. */
  public static String name(int shard, String table) {
    return String.format(Locale.ROOT, "part-%05d", shard)
        + table.substring(table.contains(".") ? table.lastIndexOf('.') : table.length());
  }

  public static InputException unwritable(String address, Exception failure) {
    return new InputException(
        address + " cannot be written: " + Causes.why(failure) + "; name another folder", failure);
  }
}
