package org.aggopt.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.problem.Oracle;
import org.aggopt.io.FileInputs;
import org.aggopt.miqp.internal.miqp.MiqpOracle;
import org.aggopt.miqp.internal.miqp.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MiqpDomainTest {
  private static final String FILES = "matrix=a,b,c|1,2,3|4,5,6 target=1|2 ";

  @TempDir Path folder;

  private Instance<Double> load(String options) {
    return new MiqpDomain().load(Fixtures.request(folder, options.split(" ")).build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "values=0,1; give --matrix FILE and --target FILE",
        "matrix=1,2|3,4; --target FILE is needed",
        "matrix=1,2,3|4,5,6 target=1|2|3; add --transpose",
        "matrix=1,2,3|4,5,6 target=1|2 transpose=true; leave out --transpose",
        "matrix=1,2|3,4 target=1|2|3; has 3 numbers",
        "matrix=1,2|3,NaN target=1|2; matrix.csv",
        "matrix=1,2|3,4 target=1|Infinity; target.csv",
        "matrix=| target=1|2; matrix.csv",
        "matrix=1e200,2|3,4 target=1|2; rescale",
        "random=5 matrix=1,2|3,4; do not go together",
        "random=0; at least 1 variable",
        "random=ten; such as 800",
        "random=900000000; raise the heap",
        "random=5 values=3..1; lower end",
        "random=5 values=0..2.5; --continuous",
        "random=5 values=a,b; finite numbers",
        "random=5 values=0..1e17; 2^53",
        FILES + "variables=name,cost|a,1|b,2; has 2 rows",
        FILES + "variables=name,cost|a,1|b,2|d,3; \"c\"",
        FILES + "variables=name,cost|a,1|b,2|b,3; the same name",
        FILES + "integer=true variables=lower,upper|0,1|2,1|0,1; swap them",
        FILES + "variables=lower,upper,integer|0,1,1|0.2,0.8,1|0,1,1; no integer lies",
        FILES + "variables=lower,upper|0,1|0,1|0,1; add --integer or --continuous",
        FILES + "variables=min,max|0,1|0,1|0,1; looks meant for lower",
        FILES + "variables=lower,upper,integer,price|0,1,1,2|0,1,1,2|0,1,1,2; looks meant for cost",
        FILES + "variables=variable,cost|c,1|a,1|b,2; looks meant for name",
        FILES + "integer=true variables=lower,upper|0,1|0,|0,1; two finite bounds",
        FILES + "variables=lower,upper,integer|0,1,no|0,1,maybe|0,1,no; true or false",
        FILES + "variables=lower,upper|0,1|0,1|0,1 values=0..3; do not go together",
      })
  void refusesBadInput(String options, String words) {
    assertThatThrownBy(() -> load(options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void matchesVariablesToColumnsByName() {
    Instance<Double> instance =
        load(
            FILES
                + "variables=name,lower,upper,integer,cost|c,0,0.5,no,-3|a,-2,7.5,yes,1|b,1,4,yes,-2");
    Oracle<Double> oracle = instance.problem().oracle();
    List<Double> x =
        IntStream.range(0, 3).mapToObj(i -> oracle.bestResponse(i, new double[2])).toList();
    assertThat(Fixtures.solution(instance, x)).containsExactly("a=-2.0", "b=4.0", "c=0.5");
    assertThat(Fixtures.objective(instance.problem(), x))
        .isCloseTo((6.5 * 6.5 + 13 * 13) / 9 + (-2 - 8 - 1.5) / 3, within(1e-12));
  }

  @Test
  void warmStartsFromTheNearestAllowedValues() {
    Fixtures.write(folder, "solution.csv", "variable,value|c,2.8|gone,1|a,-9");
    assertThat(load(FILES + "values=-1..5").warmStart(folder, new FileInputs()))
        .contains(List.of(-1.0, 0.0, 3.0));
  }

  @Test
  void generatesThePapersDistribution() {
    Model model = Miqp.random(400, 300, 5).model();
    assertThat(IntStream.range(0, 400).mapToDouble(model::squaredNorm).average().orElseThrow())
        .isCloseTo(300 / 3.0, within(1.0));
    assertThat(Arrays.stream(model.target()).average().orElseThrow()).isCloseTo(100, within(12.0));
    List<Double> ones = Collections.nCopies(400, 1.0);
    assertThat(Fixtures.objective(load("random=400x300 instance-seed=5").problem(), ones))
        .isEqualTo(Fixtures.objective(MiqpOracle.problemOf(model), ones));
  }
}
