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
  void formats(Display.Form display, String format) {
    assertThat(Display.of(format).form()).isEqualTo(display);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0.0 "kWh"                | 1500 kWh
          0\\ \\W                   | 1500 W
          0.0,"MW"                 | 1.5 MW
          0%                       | 150000 %
          0"%"                     | 1500 %
          [$€-407] #,##0.00;[Red]0 | 1500 €
          0.00 "ct/kWh"_)          | 1500 ct/kWh
          General "Wh"             | 1500 Wh
          """)
  void units(String format, String shown) {
    assertThat(Display.of(format).show(1500, false, true)).isEqualTo(new Display.WithUnit(shown));
  }
}
