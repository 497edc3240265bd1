package org.aggopt.cli.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.aggopt.api.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void aFullDiskLeavesTheFolderAsItWas() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "earlier");

    try (OutputFolder out = OutputFolder.open(folder, List.of(), warning -> {})) {
      out.write("a.csv", text -> text.write("later"));
      assertThatThrownBy(
              () ->
                  out.write(
                      "b.csv",
                      text -> {
                        throw new IOException("No space left on device");
                      }))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("No space left");
    }

    assertThat(folder.toFile().list()).containsExactly("a.csv");
    assertThat(folder.resolve("a.csv")).hasContent("earlier");
  }

  @Test
  void aFileThatAppearsMeanwhileLeavesTheEarlierRunWhole() throws IOException {
    List<String> earlier = List.of("a.csv", "obsolete.csv", "result.json");
    write(earlier, "earlier");

    try (OutputFolder out = OutputFolder.open(folder, List.of(), warning -> {})) {
      for (String name : List.of("a.csv", "new.csv", "blocked.csv", "result.json")) {
        out.write(name, text -> text.write("later"));
      }
      Files.createDirectory(folder.resolve("blocked.csv"));

      assertThatThrownBy(() -> out.commit(name -> true)).isInstanceOf(InputException.class);
    }

    assertThat(folder.toFile().list())
        .containsOnly(Manifest.NAME, "a.csv", "obsolete.csv", "result.json", "blocked.csv");
    assertThat(earlier).allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("earlier"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"../b.csv", "sub/b.csv", ".hidden", "", "a.csv"})
  void aNameMustBePlainAndNew(String name) {
    try (OutputFolder out = OutputFolder.open(folder, List.of(), warning -> {})) {
      out.write("a.csv", text -> {});

      assertThatThrownBy(() -> out.write(name, text -> {}))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void nothingOutsideTheFolderIsObsolete() throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.csv"), "mine");

    Path out = Files.createDirectory(folder.resolve("out"));
    Stamp stamp = Stamp.of(outside);
    new Manifest(out, List.of(new Stamp("../outside.csv", stamp.bytes(), stamp.checksum())))
        .save(folder);

    try (OutputFolder empty = OutputFolder.open(out, List.of(), warning -> {})) {
      empty.commit(name -> true);
    }

    assertThat(outside).exists();
  }

  @Test
  void whatAKilledRunStagedGoesButALiveRunsStays() throws IOException {
    Path old = Files.createDirectory(folder.resolve(".aggopt-staging-1"));
    Files.createFile(old.resolve("solution.csv"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    Path live = Files.createDirectory(folder.resolve(".aggopt-staging-2"));

    OutputFolder.open(folder, List.of(), warning -> {}).close();

    assertThat(old).doesNotExist();
    assertThat(live).exists();
  }

  private void write(List<String> names, String content) {
    try (OutputFolder out = OutputFolder.open(folder, List.of(), warning -> {})) {
      names.forEach(name -> out.write(name, text -> text.write(content)));
      out.commit(name -> true);
    }
  }
}
