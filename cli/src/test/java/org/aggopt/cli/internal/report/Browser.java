package org.aggopt.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Opens a page in headless Chromium, or skips the test if there is none on the PATH. */
final class Browser {
  private Browser() {}

  /**
   * A page after its scripts ran.
   *
   * @param document its HTML
   * @param console what it wrote to the console, errors included
   */
  record Visit(String document, List<String> console) {}

  static Visit open(Path page, Path scratch) throws IOException, InterruptedException {
    Optional<Path> chromium = find();
    assumeTrue(chromium.isPresent(), "Chromium is not installed");
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Path document = scratch.resolve("document.html");
    Path log = scratch.resolve("browser.log");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(document.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("the page stops loading").isTrue();
    } finally {
      browser.destroy();
    }
    assertThat(browser.exitValue()).as(Files.readString(log)).isZero();
    return new Visit(
        Files.readString(document),
        Files.readAllLines(log).stream().filter(line -> line.contains("CONSOLE")).toList());
  }

  private static Optional<Path> find() {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(
            folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
