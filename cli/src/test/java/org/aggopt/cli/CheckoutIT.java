package org.aggopt.cli;

import static org.aggopt.testing.Program.command;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.aggopt.testing.Outcome;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When {@code ./aggopt} builds. A script stands in for Maven: it counts, and makes a program. */
@DisabledOnOs(OS.WINDOWS)
class CheckoutIT {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo build >>builds.txt
      sleep 0.2
      if [ -e cli/src/main/Broken.java ]; then echo 'cannot compile'; exit 1; fi
      mkdir -p cli/target/launcher/dist/bin
      printf '#!/bin/sh\\necho "$@"\\n' >cli/target/launcher/dist/bin/aggopt
      chmod +x cli/target/launcher/dist/bin/aggopt
      """;

  @TempDir Path temporary;
  private Path root;

  @BeforeEach
  void checkOut() throws IOException {
    root = temporary.resolve("my checkout");
    for (String file :
        List.of(
            "pom.xml",
            "cli/pom.xml",
            "cli/src/main/A.java",
            "cli/src/dist/a",
            "cli/src/assembly/a")) {
      Files.createDirectories(root.resolve(file).getParent());
      Files.createFile(root.resolve(file));
    }
    Files.copy(
        Program.ROOT.resolve("aggopt"), root.resolve("aggopt"), StandardCopyOption.COPY_ATTRIBUTES);
    assertThat(Files.writeString(temporary.resolve("mvn"), MAVEN).toFile().setExecutable(true))
        .isTrue();
  }

  @Test
  void runsAtOnceShareOneBuild() throws Exception {
    List<Program> runs = new ArrayList<>();
    for (int run = 0; run < 4; run++) {
      runs.add(Program.start(launch()));
    }

    for (Program run : runs) {
      try (run) {
        assertThat(run.outcome().exits(0).out()).isEqualTo("domains\n");
      }
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void itBuildsAgainOnlyAfterAChange() throws Exception {
    Program.run(launch()).exits(0);
    assertThat(Program.run(launch()).exits(0).err()).isEmpty();
    assertThat(builds()).isEqualTo(1);

    Files.delete(root.resolve("cli/src/main/A.java"));
    Program.run(launch()).exits(0);
    assertThat(builds()).isEqualTo(2);

    Files.createFile(root.resolve("cli/src/main/Broken.java"));
    Outcome failed = Program.run(launch()).exits(1);
    assertThat(failed.err()).contains("cannot compile", "the build failed");
    assertThat(failed.out()).isEmpty();
  }

  private ProcessBuilder launch() throws IOException {
    ProcessBuilder builder =
        command(Files.createTempDirectory(temporary, "run"), root.resolve("aggopt"), "domains");
    builder.environment().put("PATH", temporary + ":" + System.getenv("PATH"));
    return builder;
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds.txt")).size();
  }
}
