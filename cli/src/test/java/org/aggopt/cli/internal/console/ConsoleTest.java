package org.aggopt.cli.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.aggopt.api.result.Progress;
import org.aggopt.solvers.Settings;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  private final StringWriter err = new StringWriter();

  private record Point(Duration elapsed, long iterations, double objective) implements Progress {
    @Override
    public String phase() {
      return "relax";
    }

    @Override
    public long oracleCalls() {
      return 0;
    }

    @Override
    public OptionalDouble lowerBound() {
      return OptionalDouble.of(3);
    }

    @Override
    public double iterateValue() {
      return objective;
    }

    @Override
    public OptionalDouble gap() {
      return OptionalDouble.of(objective - 3);
    }
  }

  @Test
  void aTerminalGetsOneLineThatAWarningErases() {
    Console console = console(70);
    try (ProgressView view =
        new ProgressView(console, Settings.builder().iterations(10).build(), 5)) {
      view.accept(new Point(Duration.ofSeconds(2), 5, 4));
      assertThat(err).hasToString("\r[######------] 2.00 s relax  objective 4  bound 3  gap 25%");
      console.warn("mind");
      view.accept(new Point(Duration.ofSeconds(3), 6, 3.000001234));
    }

    assertThat(err.toString()).containsPattern("%\r +\rwarning: mind\\R\r\\[").endsWith(" \r");
    assertThat(err.toString().split("\r")).allMatch(line -> line.length() < 70);
  }

  @Test
  void aLogGetsFewPlainRows() {
    try (ProgressView view = new ProgressView(console(0), Settings.defaults(), 5)) {
      for (int millis = 0; millis < 5000; millis++) {
        view.accept(new Point(Duration.ofMillis(millis), millis, 4));
      }
    }

    assertThat(err.toString().lines()).hasSize(1 + 5).allMatch(line -> line.length() == 77);
  }

  @Test
  void aUsersTextCannotDriveTheTerminal() {
    console(0).warn("the column \u001b[2J is empty");

    assertThat(err.toString()).isEqualToIgnoringNewLines("warning: the column ?[2J is empty");
  }

  @Property(seed = "1", tries = 300)
  void aShortenedGapIsNeverUnderstated(@ForAll long bits) {
    double gap = Math.pow(10, new SplittableRandom(bits).nextDouble(-20, 20));

    assertThat(Double.parseDouble(Words.atMost(gap).replace(",", ""))).isBetween(gap, 1.1 * gap);
    assertThat(Double.parseDouble(Words.percentAtMost(gap).replaceAll("[,%]", "")))
        .isBetween(100 * gap, 110 * gap);
  }

  private Console console(int columns) {
    return new Console(
        new PrintWriter(new StringWriter()),
        new PrintWriter(err),
        columns,
        new Console.Verbosity(false, false, false));
  }
}
