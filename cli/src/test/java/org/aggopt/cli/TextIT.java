package org.aggopt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.aggopt.io.Json;
import org.aggopt.testing.Outcome;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In every domain, a user's names stay text, and the machine's language changes nothing. */
class TextIT {
  /** A formula that holds markup, and a capital I, which Turkish lowers to another letter. */
  private static final String NAME = "=SUM(<img src=I>)";

  @TempDir Path folder;

  /** A solve of examples, in whose files the name replaces a pattern. */
  record Case(String line, String pattern) {}

  static Stream<Case> cases() {
    return Stream.of(
        new Case(
            "miqp --matrix miqp/matrix.csv --target miqp/target.csv --variables miqp/variables.csv",
            "lot02"),
        new Case(
            "choice --menu choice/menu.csv --target choice/target.csv --solver MIRROR --iterations 5",
            "home02"),
        new Case(
            "optimal-control --ev fleet/ev.csv --base-load fleet/base-load.csv --iterations 3",
            "car-002"),
        new Case("sparse --data houses/sales.csv --target PRICE --folds 0", "area"),
        new Case(
            "neural-net --data neural/train.csv --target energy_kwh --ignore ID --neurons 3 --weight-bound 2 --activation SIGMOID --iterations 3",
            "wind_m_s"),
        new Case(
            "unit-commitment --units commitment/units.csv --demand commitment/demand.csv --solver sfw --iterations 3",
            "coal-1\\b"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void namesStayTextInAnyLanguage(Case given) throws IOException {
    List<String> words = new ArrayList<>();
    for (String word : given.line().split(" ", -1)) {
      words.add(word.contains("/") ? renamed(word, given.pattern()).toString() : word);
    }

    Map<String, String> outputs = outputs(Locale.ROOT, words);

    assertThat(outputs.get("solution.csv")).contains(NAME);
    outputs.forEach(
        (file, text) -> {
          if (file.endsWith(".csv")) {
            assertThat(text).as(file).doesNotContainPattern("(?m)(^|,)\"?=");
          }
        });
    assertThat(folder.resolve("out/report.html")).content().doesNotContain("<img");
    assertThat(outputs(Locale.forLanguageTag("tr-TR"), words)).isEqualTo(outputs);
    assertThat(outputs(Locale.GERMANY, words)).isEqualTo(outputs);
  }

  private Path renamed(String example, String pattern) throws IOException {
    Path file = Program.ROOT.resolve("examples").resolve(example);
    return Files.writeString(
        folder.resolve(file.getFileName()), Files.readString(file).replaceAll(pattern, NAME));
  }

  /** All that a solve prints and writes, but for what holds times. */
  private Map<String, String> outputs(Locale locale, List<String> words) throws IOException {
    Path out = folder.resolve("out");
    Locale usual = Locale.getDefault();
    Locale.setDefault(locale);
    Map<String, String> outputs = new TreeMap<>();
    try {
      Outcome run = InProcess.aggopt("solve", words, "--out", out);
      assertThat(run.status()).as(run.err()).isIn(0, 3);
      outputs.put("summary", run.out().replaceAll("\\d+\\.\\d+ s\\b", "").replaceAll("\\s+", " "));
    } finally {
      Locale.setDefault(usual);
    }
    for (String file : Json.read(out.resolve("result.json")).list("files", String.class)) {
      if (!file.equals("trace.csv") && !file.equals("report.html")) {
        outputs.put(file, Files.readString(out.resolve(file)));
      }
    }
    return outputs;
  }
}
