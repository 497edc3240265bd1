package org.aggopt.spark.internal.load;

import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.aggopt.api.internal.Storage;
import org.aggopt.spark.internal.storage.HadoopFiles;
import org.apache.spark.SparkFiles;

/**
 * Where an executor finds the run's plugins and inputs: at their addresses, as copies that Spark
 * has brought and unpacked, or else where the driver found them on this same machine.
 *
 * @param plugins the jar or folder of each
 * @param listings the files that each of the user's paths stood for at the driver
 * @param copies the place among Spark's files of each plugin and input that was brought
 * @param workingFolder the driver's
 */
public record ShippedFiles(
    List<String> plugins,
    Map<String, List<String>> listings,
    Map<String, String> copies,
    String workingFolder)
    implements Storage, Serializable {

  public List<Path> pluginLocations() {
    return plugins.stream().map(this::place).toList();
  }

  @Override
  public List<String> list(String path) {
    return listings.getOrDefault(path, List.of(path));
  }

  @Override
  public SeekableByteChannel open(String file) throws IOException {
    return HadoopFiles.isAddress(file) ? HadoopFiles.open(file) : Files.newByteChannel(place(file));
  }

  private Path place(String file) {
    String copy = copies.get(file);
    return copy == null ? Path.of(workingFolder).resolve(file) : Path.of(SparkFiles.get(copy));
  }
}
