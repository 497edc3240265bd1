package org.aggopt.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.aggopt.api.input.TableQuery;
import org.junit.jupiter.api.Test;

/** What pandas says of a frame in Parquet beyond its stored values; see written/make.py. */
class PandasTest extends Fixture {
  private Path file(String name) {
    return save(LibrariesTest.written(name + ".parquet"));
  }

  @Test
  void aNamedRangeIsAColumn() {
    Path file = file("range");
    assertThat(show(inputs().table(file))).isEqualTo("hour,kw|10,1.5|8,2.5|6,3.5");

    assertThat(inputs().split(file, TableQuery.USUAL, 2))
        .map(part -> show(inputs().table(List.of(part), TableQuery.USUAL)))
        .containsExactly("hour,kw|10,1.5|8,2.5", "hour,kw|6,3.5");
    assertThat(inputs().vector(file)).containsExactly(1.5, 2.5, 3.5);
  }

  @Test
  void anIndexIsNoPartOfAMatrix() {
    assertThat(rows(inputs().matrix(file("levels"), false).matrix()))
        .isDeepEqualTo(new double[][] {{1.5}, {2.5}, {3.5}});
    assertThat(warnings).isEmpty();
    assertThat(show(inputs().table(file("levels")))).isEqualTo("id,kw|7,1.5|9,2.5|8,3.5");
  }

  @Test
  void periodsAreTheirStarts() {
    assertThat(show(inputs().table(file("periods"))))
        .isEqualTo(
            "15min,D,Q|1969-12-31T23:45,1969-12-31,1969-10-01|1970-01-01T00:00,1970-01-01,1970-01-01");
    assertThat(warnings).singleElement().asString().contains("left out \"W\"");
  }

  @Test
  void durationsThatFastparquetCallsTimes() {
    assertThat(show(inputs().table(file("fastparquet"))))
        .isEqualTo("kw,span|1.5,1|2.5,36.5|3.5,-0.25");
    assertThat(warnings).isEmpty();
  }

  @Test
  void oddNotesDoNotKeepTheValuesFromBeingRead() {
    assertThat(inputs().vector(file("attrs"))).containsExactly(1.5, 2.5, 3.5);
  }
}
