package org.aggopt.cli.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Document;
import org.aggopt.io.Json;

/**
 * What aggopt wrote to a folder, as the hidden file {@value #NAME} there records it.
 *
 * @param stamps those of the files; two of one name while the one replaces the other
 */
record Manifest(Path folder, List<Stamp> stamps) {
  static final String NAME = ".aggopt-files";
  private static final int VERSION = 1;

  static Manifest of(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return new Manifest(folder, FolderMigration.stamps(folder));
    }
    try {
      Document json = Json.read(file);
      if (json.number("formatVersion") == VERSION) {
        return new Manifest(
            folder,
            json.list("files", Document.class).stream()
                .map(Stamp::of)
                .filter(stamp -> OutputFolder.isPlain(stamp.name()))
                .toList());
      }
    } catch (InputException damaged) {
      throw new InputException(file + " is damaged; delete it, or choose another --out", damaged);
    }
    throw new InputException("a newer aggopt wrote " + folder + "; choose another --out");
  }

  List<String> names() {
    return stamps.stream().map(Stamp::name).distinct().toList();
  }

  /** Whether the file of this name is still as aggopt wrote it. */
  boolean vouchesFor(String name) {
    return stamps.stream().anyMatch(stamp -> stamp.name().equals(name) && stamp.isIn(folder));
  }

  /** Replaces the folder's record at one stroke, by way of a staging folder. */
  void save(Path staging) throws IOException {
    Document json =
        new Document()
            .put("formatVersion", VERSION)
            .put("files", stamps.stream().map(Stamp::json).toList());
    Path staged = Files.writeString(staging.resolve(NAME), Json.write(json));
    if (Files.exists(folder.resolve(NAME))) {
      OutputFolder.sync(staged);
    }
    Files.move(staged, folder.resolve(NAME), StandardCopyOption.ATOMIC_MOVE);
  }
}
