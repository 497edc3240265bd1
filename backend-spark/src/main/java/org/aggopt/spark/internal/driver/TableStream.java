package org.aggopt.spark.internal.driver;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.aggopt.api.output.AgentTable;
import org.aggopt.io.CsvRows;
import org.aggopt.spark.internal.executor.Part;

/**
 * Writes a table whose rows the executors spell. They come a chunk at a time from all parts at
 * once, so the driver's memory is bounded and no file system need be shared.
 */
final class TableStream {
  private static final int CHARACTERS_PER_ROUND = 1 << 24;
  private static final int LEAST_CHUNK = 1 << 16;

  private TableStream() {}

  static void write(AgentTable<?> table, SparkShards shards, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      new CsvRows(out).add(table.columns().toArray());
    }
    List<Path> pieces = new ArrayList<>(List.of(file));
    for (int part = 1; part < shards.parts(); part++) {
      pieces.add(Files.createTempFile(file.toAbsolutePath().getParent(), "part", null));
    }
    fill(pieces, table.fileName(), shards);
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      for (Path piece : pieces.subList(1, pieces.size())) {
        Files.copy(piece, out);
        Files.delete(piece);
      }
    }
  }

  private static void fill(List<Path> pieces, String name, SparkShards shards) throws IOException {
    int characters = Math.max(LEAST_CHUNK, CHARACTERS_PER_ROUND / pieces.size());
    int[] written = new int[pieces.size()];
    List<Part.Chunk> chunks;
    do {
      chunks = shards.run(part -> part.rows(name, written[part.number()], characters));
      for (int part = 0; part < written.length; part++) {
        Files.write(pieces.get(part), chunks.get(part).text(), StandardOpenOption.APPEND);
        written[part] = chunks.get(part).agents();
      }
    } while (!chunks.stream().allMatch(Part.Chunk::isLast));
  }
}
