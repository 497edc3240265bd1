package org.aggopt.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.aggopt.api.input.InputException;
import org.aggopt.api.problem.Oracle;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.internal.checkpoint.CheckpointFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A seed gives one solution: on any threads, and through any checkpoint. */
class RepeatabilityTest {
  private static final Menu MENU = new Menu(1, 48, 3, 4, Menu.Cost.QUADRATIC);

  private static final Map<List<?>, Result<Integer>> UNBROKEN = new HashMap<>();

  @TempDir Path folder;

  /** The declared effort cuts so few agents into many shards. */
  private static Problem<Integer> problem(boolean limited) {
    Problem.Builder<Integer> builder = MENU.builder().effort(60_000);
    return (limited ? builder.limit(0, 0.7, 0.8).limit(1, 0.2, 0.3) : builder).build();
  }

  /** The run on one thread that the others are held against. It is solved once. */
  private static Result<Integer> unbroken(Recipe recipe, boolean limited) {
    return UNBROKEN.computeIfAbsent(
        List.of(recipe, limited),
        key -> Aggopt.solve(problem(limited), recipe.settings().iterations(30).build()));
  }

  static Stream<Object[]> runs() {
    return Arrays.stream(Recipe.values())
        .flatMap(
            recipe ->
                Stream.of(false, !recipe.needsConstants())
                    .distinct()
                    .map(limited -> new Object[] {recipe, limited}));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void threadsChangeNothing(Recipe recipe, boolean limited) {
    assertSame(
        Aggopt.solve(problem(limited), recipe.settings().iterations(30).threads(3).build()),
        unbroken(recipe, limited));
  }

  /** It takes some hundred agents for a sweep to screen them in batches. */
  @Test
  void norDoThreadsThatShareASweep() {
    Problem<Integer> problem =
        new Menu(1, 600, 3, 4, Menu.Cost.QUADRATIC).builder().effort(1_000_000).build();

    assertSame(
        Aggopt.solve(problem, Recipe.AUTO.settings().threads(3).build()),
        Aggopt.solve(problem, Recipe.AUTO.settings().threads(1).build()));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aResumedRunEndsAsAnUnbrokenOne(Recipe recipe, boolean limited) {
    Result<Integer> whole = unbroken(recipe, limited);
    Path file = folder.resolve("checkpoint");
    for (int cut : new int[] {0, 3, 9}) {
      Aggopt.solve(problem(limited), recipe.settings().iterations(cut).checkpoint(file).build());
      assertSame(
          Aggopt.solve(problem(limited), recipe.settings().iterations(30).resume(file).build()),
          whole);
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void soDoesOneCancelledInTheMiddleOfAPass(Recipe recipe, boolean limited) {
    Result<Integer> whole = unbroken(recipe, limited);
    Path file = folder.resolve("checkpoint");
    Cancellation cancellation = new Cancellation();
    Oracle<Integer> cancelling = new Tampered(MENU, whole.oracleCalls() / 2, cancellation::cancel);
    Problem.Builder<Integer> builder =
        Problem.builder(MENU.agents, MENU.cost, cancelling)
            .effort(60_000)
            .exactMoves(MENU)
            .ranges(MENU)
            .codec(MENU)
            .choices(agent -> List.of(0, 1, 2));
    problem(limited).limits().forEach((j, limit) -> builder.limit(j, limit.lower(), limit.upper()));
    Settings.Builder settings =
        recipe.settings().iterations(30).checkpoint(file).cancellation(cancellation);
    Aggopt.solve(builder.build(), settings.build());
    assertSame(
        Aggopt.solve(problem(limited), recipe.settings().iterations(30).resume(file).build()),
        whole);
  }

  @ParameterizedTest
  @EnumSource(
      value = Recipe.class,
      names = {"AUTO", "SFW", "FW", "FW_CORRECTIVE", "MIRROR_ACCELERATED"})
  void opensCheckpointsOfEveryVersion(Recipe recipe) throws Exception {
    resume("v1", recipe);
    resume("v2", recipe);
  }

  private void resume(String version, Recipe recipe) throws Exception {
    Menu menu = new Menu(8, 8, 3, 2, Menu.Cost.QUADRATIC);
    Problem<Integer> problem =
        menu.builder().limit(0, 0.2, 0.6).boundNote("Reworded since.").build();
    Path file =
        Path.of(
            getClass()
                .getResource(
                    "/checkpoints/"
                        + version
                        + "/"
                        + recipe.name().toLowerCase(Locale.ROOT)
                        + ".bin")
                .toURI());
    Result<Integer> stored =
        Aggopt.solve(problem, recipe.settings().iterations(0).resume(file).build());
    assertThat(stored.objective())
        .isLessThanOrEqualTo(CheckpointFile.read(file, "").objective() + 1e-14);
    assertThat(stored.warnings()).anyMatch(warning -> warning.contains("its best solution"));
    assertRefused(
        new Menu(9, 8, 3, 2, Menu.Cost.QUADRATIC).builder().limit(0, 0.2, 0.6).build(),
        recipe.settings().resume(file),
        "another instance");
    assertRefused(menu.problem(), recipe.settings().resume(file), "another instance");
    Result<Integer> result = Aggopt.solve(problem, recipe.settings().resume(file).build());
    assertThat(result.excess()).isEmpty();
    assertThat(menu.optimum(problem.limits()))
        .isBetween(result.lowerBound().orElseThrow(), result.objective() + 1e-14);
  }

  @Test
  void anotherReleasesCheckpointOfThisFormatIsAWarmStart() throws IOException {
    Path file = folder.resolve("checkpoint");
    Settings.Builder settings = Recipe.SFW.settings().iterations(9).checkpoint(file);
    Result<Integer> saved = Aggopt.solve(problem(false), settings.build());
    // The name of the release follows the magic bytes, the version and its own length.
    byte[] bytes = Files.readAllBytes(file);
    bytes[16]++;
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, bytes.length - Integer.BYTES);
    ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, (int) checksum.getValue());
    Files.write(file, bytes);

    Result<Integer> resumed =
        Aggopt.solve(problem(false), settings.iterations(0).resume(file).build());

    assertThat(resumed.iterations()).isZero();
    assertThat(resumed.decisions()).isEqualTo(saved.decisions());
  }

  @Test
  void refusesACheckpointOfAnotherRun() {
    Path file = folder.resolve("checkpoint");
    Aggopt.solve(problem(false), Recipe.SFW.settings().iterations(9).checkpoint(file).build());
    Settings.Builder resuming = Recipe.SFW.settings().resume(file);
    assertRefused(
        new Menu(2, 48, 3, 4, Menu.Cost.QUADRATIC).problem(), resuming, "another instance");
    assertRefused(problem(true), resuming, "another instance");
    assertRefused(
        problem(false).toBuilder().boundNote("The penalty is 0.5.").build(),
        resuming,
        "another instance");
    assertRefused(
        problem(false).toBuilder().tuningKey("anew").build(), resuming, "another instance");
    assertRefused(
        problem(false),
        Recipe.SFW.settings().resume(file).instanceKey("other"),
        "another instance");
    assertRefused(problem(false), resuming.seed(1), "seed 0");
    assertRefused(problem(false), Recipe.FW.settings().resume(file), "algorithm sfw");
  }

  @Test
  void aCheckpointThatCanNoLongerBeWrittenCostsOnlyAWarning() {
    Path file = folder.resolve("checkpoint");
    Settings.Builder settings = Recipe.SFW.settings().iterations(9);
    Result<Integer> whole = Aggopt.solve(problem(false), settings.build());
    // A folder in the place of the partial file makes every write after the first fail.
    settings
        .checkpoint(file)
        .listener(progress -> folder.resolve("checkpoint.partial").toFile().mkdir());

    Result<Integer> result = Aggopt.solve(problem(false), settings.build());

    assertThat(result.decisions()).isEqualTo(whole.decisions());
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("could not always be written");
    assertSame(
        Aggopt.solve(problem(false), Recipe.SFW.settings().iterations(9).resume(file).build()),
        whole);
  }

  @Test
  void refusesEveryDamagedCheckpoint() throws IOException {
    Problem<Integer> problem = new Menu(8, 3, 2, 1, Menu.Cost.QUADRATIC).problem();
    Path file = folder.resolve("checkpoint");
    Aggopt.solve(problem, Recipe.SFW.settings().checkpoint(file).build());
    byte[] whole = Files.readAllBytes(file);
    for (int place = 0; place < whole.length; place++) {
      byte[] flipped = whole.clone();
      flipped[place] ^= 16;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, place))) {
        Files.write(file, damaged);
        assertRefused(problem, Recipe.SFW.settings().resume(file), file.toString());
      }
    }
  }

  @Test
  void neverWritesACheckpointOverAnotherFile() throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), "a,b\n1,2\n");
    assertRefused(problem(false), Recipe.SFW.settings().checkpoint(file), "is no checkpoint");
    assertThat(file).hasContent("a,b\n1,2\n");

    Settings.Builder saving = Recipe.SFW.settings().iterations(2).checkpoint(folder.resolve("own"));
    Aggopt.solve(problem(false), saving.build());
    Aggopt.solve(problem(false), saving.build());
    assertRefused(new Menu(2, 48, 3, 4, Menu.Cost.QUADRATIC).problem(), saving, "another instance");
  }

  private static void assertRefused(Problem<?> problem, Settings.Builder settings, String why) {
    assertThatThrownBy(() -> Aggopt.solve(problem, settings.build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(why);
  }

  private static void assertSame(Result<Integer> actual, Result<Integer> expected) {
    assertThat(actual.decisions()).isEqualTo(expected.decisions());
    assertThat(actual.lowerBound()).isEqualTo(expected.lowerBound());
    assertThat(actual.iterations()).isEqualTo(expected.iterations());
  }
}
