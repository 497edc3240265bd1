package org.aggopt.io.internal.context;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.aggopt.api.output.Document;

/** How each input of a run was read. Safe for several threads. */
public final class Readings {
  private final Map<String, Reading> wholeFiles = new LinkedHashMap<>();
  private final Map<String, Map<String, Reading>> columns = new LinkedHashMap<>();
  private final Set<String> paths = new HashSet<>();

  /** Notes a path that reader options were looked up for. */
  public synchronized void opened(String path) {
    paths.add(path);
  }

  public synchronized Set<String> paths() {
    return Set.copyOf(paths);
  }

  /** Notes a whole table or matrix, which is shown if nothing is noted of its columns. */
  public synchronized void addWhole(Reading reading) {
    columns.putIfAbsent(reading.file, new LinkedHashMap<>());
    wholeFiles.put(reading.file, reading);
  }

  public synchronized void add(Reading reading) {
    columns
        .computeIfAbsent(reading.file, file -> new LinkedHashMap<>())
        .merge(reading.column, reading, Reading::then);
  }

  /** Describes them file by file, in the order of their first reading. */
  public synchronized List<Document> describe() {
    return columns.entrySet().stream()
        .flatMap(
            file ->
                file.getValue().isEmpty()
                    ? Stream.ofNullable(wholeFiles.get(file.getKey()))
                    : file.getValue().values().stream())
        .map(Reading::describe)
        .toList();
  }
}
