package org.aggopt.spark.internal.driver;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.AgentTable;
import org.aggopt.io.CsvRows;
import org.aggopt.spark.internal.storage.HadoopFiles;
import org.aggopt.spark.internal.storage.SparkSettings;
import org.aggopt.spark.internal.storage.TableFiles;

/** Has the executors write a table themselves, a file for each shard. */
final class TableParts {
  /** As Spark marks a folder whose parts are all there. */
  private static final String COMPLETE = "_SUCCESS";

  private TableParts() {}

  /** Refuses a folder that holds anything, as Spark's own writers do. */
  static void requireEmpty(String folder) {
    try {
      if (!HadoopFiles.names(folder).isEmpty()) {
        throw new InputException(
            SparkSettings.TABLES + " names " + folder + ", which is not empty; name a new folder");
      }
      HadoopFiles.write(folder + "/" + COMPLETE, out -> {});
      HadoopFiles.deleteTree(folder + "/" + COMPLETE);
    } catch (IOException failure) {
      throw TableFiles.unwritable(folder, failure);
    }
  }

  /** Leaves the parts, each with the header, in a subfolder that has the table's name. */
  static void leaveIn(String folder, AgentTable<?> table, SparkShards shards) {
    String name = table.fileName();
    String own = folder + "/" + name;
    shards.collect(part -> part.writeTable(name, own, true));
    try {
      HadoopFiles.write(own + "/" + COMPLETE, out -> {});
    } catch (IOException failure) {
      throw TableFiles.unwritable(own, failure);
    }
  }

  /** Joins the parts into one file, beside which the executors must be able to write. */
  static void join(AgentTable<?> table, SparkShards shards, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      new CsvRows(out).add(table.columns().toArray());
    }
    Path folder = Files.createTempDirectory(file.toAbsolutePath().getParent(), "parts");
    String address = HadoopFiles.address(folder.toString());
    String name = table.fileName();
    List<String> pieces = shards.collect(part -> part.writeTable(name, address, false));
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      for (String piece : pieces) {
        try (InputStream in = Files.newInputStream(folder.resolve(piece))) {
          in.transferTo(out);
        }
        Files.delete(folder.resolve(piece));
      }
    }
    HadoopFiles.deleteTree(address);
  }
}
