package org.aggopt.cli.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.aggopt.api.output.Document;

/** A file as it was written. The checksum guards against accidents only, and so is a quick one. */
record Stamp(String name, long bytes, long checksum) {
  private static final int BUFFER = 1 << 16;

  static Stamp of(Path file) throws IOException {
    return new Stamp(String.valueOf(file.getFileName()), Files.size(file), checksum(file));
  }

  static Stamp of(Document json) {
    return new Stamp(json.text("name"), (long) json.number("bytes"), (long) json.number("crc32c"));
  }

  Document json() {
    return new Document().put("name", name).put("bytes", bytes).put("crc32c", checksum);
  }

  /** Whether a folder has this very file. A link is the user's, wherever it leads. */
  boolean isIn(Path folder) {
    Path file = folder.resolve(name);
    try {
      return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          && Files.size(file) == bytes
          && checksum(file) == checksum;
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static long checksum(Path file) throws IOException {
    CRC32C checksum = new CRC32C();
    byte[] buffer = new byte[BUFFER];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        checksum.update(buffer, 0, count);
      }
    }
    return checksum.getValue();
  }
}
