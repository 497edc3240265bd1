package org.aggopt.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.aggopt.cli.internal.folder.OutputFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptInputsTest {
  @TempDir Path folder;
  private Path solution;
  private Path aggregate;
  private Path own;

  @BeforeEach
  void writeAnEarlierRun() throws IOException {
    try (OutputFolder out = OutputFolder.open(folder, List.of(), warning -> {})) {
      out.write("solution.csv", text -> {});
      out.write("aggregate.csv", text -> {});
      out.commit(name -> true);
    }
    solution = folder.resolve("solution.csv");
    aggregate = folder.resolve("aggregate.csv");
    own = Files.createFile(folder.resolve("devices.csv"));
  }

  @Test
  void aRunThatContinuesItsFolderReplacesTheEarlierFiles() {
    assertThat(kept(Map.of("replan", folder.resolve(".")))).containsExactly(own);
  }

  @Test
  void aFileThatAnOptionNamesStays() {
    assertThat(kept(Map.of("replan", folder, "track", aggregate))).containsExactly(aggregate, own);
  }

  @Test
  void allStayIfNoOtherOptionNamesTheFolder() {
    assertThat(kept(Map.of("ev", folder + "/*.csv"))).containsExactly(solution, aggregate, own);
  }

  private List<Path> kept(Map<String, Object> given) {
    Map<String, List<String>> options = new HashMap<>(Map.of("out", List.of(folder.toString())));
    given.forEach((name, value) -> options.put(name, List.of(value.toString())));
    return KeptInputs.of(
        Stream.of(solution, aggregate, own).map(Path::toString).toList(), options, folder);
  }
}
