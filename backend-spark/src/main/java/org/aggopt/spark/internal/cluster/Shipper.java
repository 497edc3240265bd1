package org.aggopt.spark.internal.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.aggopt.api.input.InputException;
import org.aggopt.cli.internal.backend.Backend;
import org.aggopt.spark.internal.load.ShippedFiles;
import org.aggopt.spark.internal.storage.HadoopFiles;
import org.apache.spark.SparkContext;

/** Has Spark bring the program, the plugins and the driver's own inputs to each executor. */
final class Shipper {
  /** Executors on the driver's machine read a larger file where it lies. */
  private static final long LARGEST_LOCAL_COPY = 1 << 24;

  private final SparkContext spark;
  private final Master master;
  private final Path scratch;
  private final Map<String, String> copies = new HashMap<>();
  private int archives;

  Shipper(SparkContext spark, Master master, Path scratch) {
    this.spark = spark;
    this.master = master;
    this.scratch = scratch;
  }

  /** Ships what has not been shipped yet, to the executors of now and later. */
  ShippedFiles ship(List<Path> pluginLocations, Map<String, List<String>> listings) {
    List<String> plugins = pluginLocations.stream().map(Path::toString).toList();
    List<String> missing =
        Stream.concat(
                plugins.stream(),
                listings.values().stream().flatMap(List::stream).filter(this::needsCopy))
            .distinct()
            .filter(file -> !copies.containsKey(file))
            .toList();
    try {
      if (!master.isEmbedded() && (archives == 0 || !missing.isEmpty())) {
        if (archives == 0) {
          shipProgram();
        }
        pack(missing, "aggopt-cargo-" + archives++ + ".zip");
      }
    } catch (IOException failure) {
      throw new InputException(
          "the plugins and inputs cannot be packed for the executors: " + failure, failure);
    }
    return new ShippedFiles(
        plugins, listings, Map.copyOf(copies), Path.of("").toAbsolutePath().toString());
  }

  private boolean needsCopy(String file) {
    return !HadoopFiles.isAddress(file)
        && new File(file).isFile()
        && !(master.isLocal() && new File(file).length() > LARGEST_LOCAL_COPY);
  }

  private void shipProgram() throws IOException {
    spark.addJar(Configuration.jarOf(Shipper.class).toUri().toString());
    try (Stream<Path> library = Files.list(Configuration.jarOf(Backend.class).resolveSibling(""))) {
      library
          .filter(file -> file.toString().endsWith(".jar"))
          .forEach(jar -> spark.addJar(jar.toUri().toString()));
    }
  }

  /** Each file or tree has a numbered folder in the archive, so names may repeat. */
  private void pack(List<String> files, String name) throws IOException {
    Path archive = scratch.resolve(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (String file : files) {
        Path root = Path.of(file);
        Path entry = Path.of("file-" + copies.size(), String.valueOf(root.getFileName()));
        add(root, entry, zip);
        copies.put(file, name + "/" + entry);
      }
    }
    spark.addArchive(archive.toUri().toString());
  }

  private static void add(Path root, Path entry, ZipOutputStream zip) throws IOException {
    try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        String name = entry.resolve(root.relativize(file)).toString();
        zip.putNextEntry(new ZipEntry(name.replace(File.separatorChar, '/')));
        Files.copy(file, zip);
      }
    }
  }
}
