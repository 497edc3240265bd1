package org.aggopt.spark.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class HadoopFilesTest {
  @TempDir Path folder;

  @Test
  void theFirstOfTwoWritesStandsInAFolderOfAnyName() throws IOException {
    Path odd = folder.resolve("a b%20[1]{x}#?:");
    String address = HadoopFiles.address(odd.toString());
    HadoopFiles.write(address + "/part", out -> out.write('1'));
    HadoopFiles.write(address + "/part", out -> out.write('2'));

    assertThat(odd.toFile().list()).containsExactly("part");
    assertThat(odd.resolve("part")).hasContent("1");
    assertThat(HadoopFiles.list(address)).containsExactly(address + "/part");
  }

  /** None of these addresses leads to a server. */
  @ParameterizedTest
  @CsvSource({
    "file://localhost/fleet.csv, file:///folder",
    "s3a:/fleet, connector",
    "HERE/**/*.csv, a * for each level",
    "HERE/*.csv, names with a colon"
  })
  void whatHadoopCannotListIsRefusedWithAFix(String address, String fix) throws IOException {
    Files.createFile(folder.resolve("at-12:00.csv"));
    String here = HadoopFiles.address(folder.toString());

    assertThatIOException()
        .isThrownBy(() -> HadoopFiles.list(address.replace("HERE", here)))
        .withMessageContaining(fix);
  }
}
