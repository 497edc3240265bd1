package org.aggopt.spark.internal.load;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.aggopt.api.input.InputException;
import org.aggopt.api.internal.Storage;
import org.aggopt.io.FileInputs;
import org.aggopt.spark.internal.storage.HadoopFiles;

/** The inputs as the driver finds them. It notes what each path stood for, for the executors. */
public final class DriverFiles implements Storage {
  private static final Pattern ADDRESS = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+://.*");

  /** As typed, by what is left of each once a {@link Path} has merged its slashes. */
  private final Map<String, String> addresses = new HashMap<>();

  private final Map<String, List<String>> listings = new LinkedHashMap<>();
  private final Runnable beforeHadoop;

  public DriverFiles(List<String> arguments, Runnable beforeHadoop) {
    this.beforeHadoop = beforeHadoop;
    arguments.stream()
        .flatMap(argument -> ADDRESS.matcher(argument).results())
        .forEach(found -> addresses.put(Path.of(found.group()).toString(), found.group()));
  }

  @Override
  public synchronized List<String> list(String path) throws IOException {
    List<String> files = listings.get(path);
    if (files == null) {
      files = HadoopFiles.isAddress(path) ? listElsewhere(path) : listHere(path);
      listings.put(path, files);
    }
    return files;
  }

  private List<String> listElsewhere(String path) throws IOException {
    beforeHadoop.run();
    return HadoopFiles.list(addresses.getOrDefault(path, path));
  }

  private static List<String> listHere(String path) throws IOException {
    List<String> files = FileInputs.localStorage().list(path);
    for (String file : files) {
      if (Files.exists(Path.of(file)) && !Files.isRegularFile(Path.of(file))) {
        throw readOnce(file);
      }
    }
    return files;
  }

  public static InputException readOnce(String input) {
    return new InputException(
        "--backend spark reads "
            + input
            + " more than once, and it is no ordinary file; save it as one first");
  }

  @Override
  public SeekableByteChannel open(String file) throws IOException {
    return HadoopFiles.isAddress(file)
        ? HadoopFiles.open(file)
        : FileInputs.localStorage().open(file);
  }

  /** The files that each path so far has stood for. */
  public synchronized Map<String, List<String>> listings() {
    return new LinkedHashMap<>(listings);
  }
}
