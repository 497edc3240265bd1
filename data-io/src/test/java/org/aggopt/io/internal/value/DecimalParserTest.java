package org.aggopt.io.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalParserTest {
  private final DecimalParser parser = new DecimalParser(false);
  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-0",
        "-.62",
        "+1",
        "5.",
        "1e5",
        "1E-05",
        "9007199254740993",
        "9007199254740992.9999999999999999999",
        "9999999999999999999",
        "18446744073709551616",
        "1e23",
        "8.41e21",
        "4.9e-324",
        "2.4703282292062327e-324",
        "2.2250738585072011e-308",
        "1.7976931348623157e308",
        "1e309",
        "1e-400",
        "1e99999999999999999999",
        "0e999",
        "0.00000000000000000000000000000000000012",
        "1.000000000000000000e+00",
        "0.99999999999999999999999999",
        "9999999999999999999e281",
        "1e-300",
        "10000000000000000000000"
      })
  void hardCasesMatchTheJdk(String text) {
    check(text);
  }

  @Test
  void randomDigitsMatchTheJdk() {
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(1, 26), 0, 10).forEach(text::append);
      text.insert(random.nextInt(text.length() + 1), '.');
      check(random.nextBoolean() ? text.toString() : text + "e" + random.nextInt(-330, 320));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.2.3",
        "1.23456.7",
        "1e",
        "1e+",
        "-",
        ".",
        "e5",
        "0x10",
        "0x1p3",
        "1f",
        "1d",
        "NaN",
        ",5",
        "--1",
        "1.23456 7"
      })
  void otherTextIsNoNumber(String text) {
    assertThat(parser.parseWhole(text)).isFalse();
  }

  private void check(String text) {
    double expected = Double.parseDouble(text);
    assertThat(parser.parseWhole(text) ? parser.value : null)
        .as(text)
        .isEqualTo(Double.isFinite(expected) ? expected : null);
  }
}
