package org.aggopt.cli.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Document;
import org.aggopt.io.Json;

/**
 * Gives the stamps of a folder that has no {@link Manifest}, as releases 0.1.0 and 0.2.0 left it.
 * They wrote {@code result.json} last, so a file that it lists is unchanged unless it is younger.
 */
final class FolderMigration {
  /** Copying a folder gives its files new times, in any order. */
  private static final Duration COPYING = Duration.ofMillis(20);

  /** The two files of {@code reproduce figures} were written one right after the other. */
  private static final Duration DRAWING = Duration.ofSeconds(2);

  private static final int HEAD = 1024;

  private FolderMigration() {}

  static List<Stamp> stamps(Path folder) {
    try {
      return Stream.concat(ofSolve(folder).stream(), ofFigures(folder).stream()).toList();
    } catch (IOException | InputException notOurs) {
      return List.of();
    }
  }

  private static List<Stamp> ofSolve(Path folder) throws IOException {
    Path result = folder.resolve("result.json");
    if (!isFile(result)) {
      return List.of();
    }
    Document json = Json.read(result);
    if (json.number("formatVersion") != 1 || !json.has("oracleCalls") || !json.has("provenance")) {
      return List.of();
    }
    Instant end = modified(result).plus(COPYING);
    List<Stamp> stamps = new ArrayList<>(List.of(Stamp.of(result)));
    for (String name : json.list("files", String.class)) {
      if (OutputFolder.isPlain(name) && isFile(folder.resolve(name))) {
        Path file = folder.resolve(name);
        // No file has a negative size, so a changed one is listed, but not vouched for.
        stamps.add(modified(file).isAfter(end) ? new Stamp(name, -1, 0) : Stamp.of(file));
      }
    }
    return stamps;
  }

  private static List<Stamp> ofFigures(Path folder) throws IOException {
    Path page = folder.resolve("figures.html");
    Path data = folder.resolve("figures.csv");
    if (!isFile(page) || !isFile(data)) {
      return List.of();
    }
    try (InputStream in = Files.newInputStream(page)) {
      String head = new String(in.readNBytes(HEAD), StandardCharsets.UTF_8);
      return head.contains("<title>aggopt")
              && Duration.between(modified(page), modified(data)).abs().compareTo(DRAWING) < 0
          ? List.of(Stamp.of(page), Stamp.of(data))
          : List.of();
    }
  }

  private static boolean isFile(Path path) {
    return Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
  }

  private static Instant modified(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toInstant();
  }
}
