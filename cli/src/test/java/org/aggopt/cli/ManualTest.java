package org.aggopt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.Test;

/** The manual is whole as the distribution ships it, and names all that is public. */
class ManualTest {
  private static final Path ROOT = Program.ROOT.toAbsolutePath().normalize();

  private final List<String> shipped;

  ManualTest() throws IOException {
    shipped =
        found(
            "<include>(.*?)</include>",
            Files.readString(ROOT.resolve("cli/src/assembly/distribution.xml")));
  }

  @Test
  void everyLinkLeadsToAShippedFileAndToAHeadingThere() throws IOException {
    List<String> broken = new ArrayList<>();
    List<Path> pages = files(".md").stream().filter(this::isShipped).toList();
    for (Path page : pages) {
      for (String link : found("\\]\\((?!https?:)([^)]+)\\)", prose(page))) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
        if (!Files.exists(target)
            || !isShipped(target)
            || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
          broken.add(ROOT.relativize(page) + ": " + link);
        }
      }
    }
    assertThat(pages).contains(ROOT.resolve("README.md"), ROOT.resolve("docs/cli.md"));
    assertThat(broken).isEmpty();
  }

  @Test
  void everyPublicTypeOfTheLibrariesIsNamedOnAPageForUsers() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : files(".md")) {
      if (page.startsWith(ROOT.resolve("docs")) && !page.endsWith("architecture.md")) {
        manual.append(String.join(" ", found("(?s)(```.*?```|`[^`]+`)", Files.readString(page))));
      }
    }
    List<String> types = new ArrayList<>();
    for (Path source : files(".java")) {
      if (ROOT.relativize(source)
          .toString()
          .matches("(framework-api|solvers|data-io)/src/main/(?!.*/internal/).*")) {
        types.addAll(
            found(
                "(?m)^public .*?(?:class|interface|enum|record) (\\w+)", Files.readString(source)));
      }
    }
    assertThat(types).contains("Oracle", "Aggopt");
    assertThat(types)
        .filteredOn(type -> found("\\b(" + type + ")\\b", manual.toString()).isEmpty())
        .isEmpty();
  }

  private boolean isShipped(Path file) {
    return shipped.stream()
        .anyMatch(
            glob ->
                FileSystems.getDefault()
                    .getPathMatcher("glob:" + glob)
                    .matches(ROOT.relativize(file)));
  }

  private static List<String> anchors(Path page) throws IOException {
    return found("(?m)^#+ (.*)", prose(page)).stream()
        .map(
            heading ->
                heading
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }

  private static List<Path> files(String ending) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String top :
        List.of(
            "docs",
            "examples",
            "benchmarks/README.md",
            "README.md",
            "CHANGELOG.md",
            "CONTRIBUTING.md",
            "framework-api/src",
            "solvers/src",
            "data-io/src")) {
      try (Stream<Path> all =
          Files.exists(ROOT.resolve(top)) ? Files.walk(ROOT.resolve(top)) : Stream.of()) {
        all.filter(file -> file.toString().endsWith(ending)).forEach(files::add);
      }
    }
    return files;
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
