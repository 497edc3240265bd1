package org.aggopt.cli;

import static org.aggopt.cli.InProcess.aggopt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.aggopt.api.device.DeviceType;
import org.aggopt.api.output.Document;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.plugin.Solver;
import org.aggopt.cli.fixtures.Idle;
import org.aggopt.cli.fixtures.Jar;
import org.aggopt.cli.fixtures.Misfits;
import org.aggopt.cli.fixtures.Pump;
import org.aggopt.cli.fixtures.Toy;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.io.FileInputs;
import org.aggopt.io.Json;
import org.aggopt.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Third parties' jars, sound and faulty, beside the built-in ones. */
class PluginsIT {
  @TempDir Path plugins;
  @TempDir Path out;

  @BeforeEach
  void installToy() throws IOException {
    Jar.ofDomains(Toy.class).writeTo(plugins.resolve("toy.jar"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          corrupt       | cannot be read as a jar
          no-provider   | META-INF/services/org.aggopt.api.plugin.Domain
          wrong-listing | Correct the class's name
          missing-class | Misfits$Library is missing
          newer-java    | --release 17
          newer-api     | needs aggopt 99.1.0
          unknown-api   | another version of aggopt
          bad-name      | lower case
          clash         | domain-miqp
          """)
  void aFaultyJarIsNamedAndTheOthersWork(String fault, String message) throws IOException {
    Path file = plugins.resolve("faulty.jar");
    Jar jar =
        switch (fault) {
          case "wrong-listing" -> new Jar().listing(Domain.class, "com.example.Typo");
          case "missing-class" -> Jar.ofDomains(Misfits.NeedsLibrary.class);
          case "newer-java" ->
              Jar.ofDomains(Toy.class)
                  .patched(code -> code.substring(0, 7) + (char) 120 + code.substring(8));
          case "newer-api" -> Jar.ofDomains(Toy.class).needingApi("99.1.0");
          case "unknown-api" ->
              Jar.ofDomains(Toy.class).patched(code -> code.replace("withDefault", "withFutures"));
          case "bad-name" -> Jar.ofDomains(Misfits.BadName.class);
          case "clash" -> Jar.ofDomains(Misfits.Impostor.class);
          default -> new Jar().with(Toy.class);
        };
    jar.writeTo(file);
    if (fault.equals("corrupt")) {
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));
    }

    Outcome listed = aggopt("domains --plugins", plugins).exits(0);

    assertThat(listed.err()).contains("faulty.jar", message).hasLineCount(1);
    assertThat(listed.out())
        .contains("toy.jar", "miqp", "choice", "sparse", "neural-net", "optimal-control")
        .doesNotContain("faulty.jar");
  }

  @Test
  void aNameThatTwoPluginsUseIsRefused() throws IOException {
    Jar.ofDomains(Misfits.Impostor.class).writeTo(plugins.resolve("impostor.jar"));

    assertThat(solve("miqp --random 5").exits(2).err()).contains("error: both", "impostor.jar");
    solve("toy").exits(0);
  }

  @Test
  void aFaultyProviderSparesTheOthersInItsJar() throws IOException {
    Jar.ofDomains(Misfits.NeedsLibrary.class, Toy.class).writeTo(plugins.resolve("toy.jar"));

    assertThat(solve("toy").exits(0).err()).contains("Library is missing");
  }

  @Test
  void aFolderOfJarsSharesOneLoaderAndSeesOnlyTheApi() throws Exception {
    Jar.ofDomains(Misfits.NeedsLibrary.class)
        .with(Domain.class)
        .writeTo(plugins.resolve("both/domain.jar"));
    new Jar().with(Misfits.Library.class).writeTo(plugins.resolve("both/library.jar"));

    Plugins found =
        Plugins.find(
            List.of(plugins.toString()),
            warning -> {
              throw new AssertionError(warning);
            });

    ClassLoader loader = found.domain("with-library").provider().getClass().getClassLoader();
    ClassLoader other = found.domain("toy").provider().getClass().getClassLoader();
    assertThat(
            List.of(
                Toy.class,
                loader.loadClass(Toy.class.getName()),
                other.loadClass(Toy.class.getName())))
        .doesNotHaveDuplicates();
    assertThat(loader.loadClass(Domain.class.getName())).isSameAs(Domain.class);
    for (String hosts :
        List.of(
            "com.google.common.base.Strings",
            "org.ejml.data.DMatrixRMaj",
            "org.aggopt.solvers.Aggopt")) {
      assertThat(Class.forName(hosts)).isNotNull();
      assertThatThrownBy(() -> loader.loadClass(hosts)).isInstanceOf(ClassNotFoundException.class);
    }
  }

  @Test
  void anOptionOfTheHostCannotBeTaken() throws IOException {
    Jar.ofDomains(Misfits.TakesSeed.class).writeTo(plugins.resolve("takes.jar"));

    assertThat(solve("takes-seed").exits(2).err()).contains("takes-seed", "--seed", "rename");
    solve("toy").exits(0);
    assertThat(aggopt("completion --plugins", plugins).exits(0).out()).contains("--at-least");
  }

  @ParameterizedTest
  @ValueSource(strings = {"throw", "nan"})
  void aFaultyOracleIsNamedAndTheBestSolutionIsKept(String fault) throws IOException {
    Outcome run = solve("toy --solver sfw --iterations 5000 --fault " + fault).exits(1);

    assertThat(run.err()).contains("toy.jar", "agent 7", "iteration");
    assertThat(Json.read(out.resolve("result.json")).text("status")).isEqualTo("failed");
    assertThat(Files.readAllLines(out.resolve("solution.csv"))).hasSize(31);
  }

  @ParameterizedTest
  @ValueSource(strings = {"load", "throw", "table"})
  void aFailedRunLeavesEarlierResultsWhole(String fault) throws IOException {
    solve("toy").exits(0);
    Map<String, String> earlier = contents();

    Outcome run = solve("toy --solver sfw --iterations 5000 --fault " + fault).exits(1);

    assertThat(run.err()).contains("the plugin toy.jar failed", "broken on purpose");
    assertThat(contents()).isEqualTo(earlier);
    assertThat(Files.exists(out.resolve("failed/solution.csv"))).isEqualTo(fault.equals("throw"));
  }

  @Test
  void aFaultyReportDoesNotCostTheSolution() throws IOException {
    assertThat(solve("toy --fault report").exits(1).err()).contains("toy.jar", "report");

    assertThat(Files.readAllLines(out.resolve("solution.csv"))).hasSize(31);
  }

  @Test
  void aPluginsSolverIsChosenByName() throws IOException {
    new Jar().providing(Solver.class, Idle.class).writeTo(plugins.resolve("idle.jar"));

    solve("toy --solver idle").exits(0);

    Document result = Json.read(out.resolve("result.json"));
    assertThat(result.text("solver")).isEqualTo("idle");
    assertThat(result.number("objective")).isCloseTo(0.4 * 0.4, within(1e-15));
    assertThat(aggopt("domains --plugins", plugins).out()).contains("--solver idle");
  }

  @Test
  void aPluginsDeviceJoinsTheFleet() throws IOException {
    new Jar().providing(DeviceType.class, Pump.class).writeTo(plugins.resolve("pump.jar"));
    Path pumps = Files.writeString(plugins.resolve("pumps.csv"), "id,hours\na,2\nb,2\n");

    aggopt(
            "solve optimal-control --start 2030-01-01T00:00 --horizon 4h --time-step 1h --device",
            List.of("pump=" + pumps),
            "--plugins",
            plugins,
            "--out",
            out)
        .exits(0);

    assertThat(new FileInputs().table(out.resolve("aggregate.csv")).column("fleet_kw").numbers())
        .containsExactly(new double[] {2, 2, 2, 2}, within(1e-12));
  }

  @Test
  void checkPluginFindsABrokenPromise() {
    assertThat(aggopt("check-plugin toy --plugins", plugins).exits(0).out())
        .contains("toy conforms");
    assertThat(aggopt("check-plugin toy --fault inexact --plugins", plugins).exits(1).out())
        .contains("FAILED  best-response");
    assertThat(aggopt("check-plugin toy --fault inexact --json --plugins", plugins).exits(1).out())
        .contains("\"conforms\": false");
  }

  private Outcome solve(String words) {
    return aggopt("solve " + words, "--plugins", plugins, "--out", out);
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (String name : out.toFile().list((folder, name) -> !name.equals("failed"))) {
      contents.put(name, Files.readString(out.resolve(name)));
    }
    return contents;
  }
}
