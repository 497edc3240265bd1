package org.aggopt.api.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.aggopt.api.input.InputException;
import org.junit.jupiter.api.Test;

class OptionTest {
  @Test
  void readsDurationsAndCounts() {
    assertThat(Option.duration("d", "").parse("1h30m")).isEqualTo(Duration.ofMinutes(90));
    assertThat(Option.duration("d", "").parse("500ms")).isEqualTo(Duration.ofMillis(500));
    assertThat(Option.count("n", 1, "").parse("1e6")).isEqualTo(1_000_000);
  }

  @Test
  void refusalsNameTheOptionAndTheFix() {
    assertThatThrownBy(() -> Option.duration("horizon", "").parse("48"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--horizon", "\"48\"", "unit");
    assertThatThrownBy(() -> Option.count("n", 1, "").parse("0"))
        .hasMessageContaining("at least 1");
    assertThatThrownBy(() -> Option.number("x", 0, "").parse("NaN"))
        .hasMessageContaining("a number");
  }
}
