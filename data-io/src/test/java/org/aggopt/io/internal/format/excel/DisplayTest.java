package org.aggopt.io.internal.format.excel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      NUMBER | Standard
      NUMBER | General m
      NUMBER | USD 0.00
      NUMBER | 0.0 h
      NUMBER | [Red]?/?
      NUMBER | ;;;
      DATE | yyyy-mm-dd hh:00
      DATE | yyyy-mm-ddThh:mm:ss.000Z
      DATE | yyyy-mm-dd hh:mm+00:00
      DATE | dd/mm/yyyy;0
      DATE | [=0]"";dd/mm/yyyy
      DATE | [$-411]ggge"年"m"月"d"日"
      DATE | mm
      CLOCK | hh:00
      CLOCK | [$-409]h:mmAM/PM;@
      CLOCK | mm:ss.0
      ELAPSED | [h]:mm
      ELAPSED | [ss].00
      """)
  void formats(Display display, String format) {
    assertThat(Display.of(format)).isEqualTo(display);
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-31T23:59:59.99999979045242400, 2024-02-01 00:00:00",
    "2024-01-31T18:30:00.000Z, 2024-01-31 18:30:00Z",
    "T05:59:59.999, 06:00:00",
    "2024-01-31T18:30, 2024-01-31 18:30"
  })
  void isoCellsAreRoundedLikeDayNumbers(String cell, String shown) {
    assertThat(Display.showIso(cell)).isEqualTo(shown);
  }
}
