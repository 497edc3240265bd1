package org.aggopt.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Limit;
import org.aggopt.api.problem.Problem;
import org.aggopt.io.FileInputs;
import org.aggopt.solvers.check.Conformance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChoiceTest {
  private static final String MENU =
      "menu=agent,option,cost,u,v|007,01,2,1,0|b,idle,0,0,0|007,02,1,0,4|b,run,3,2,2 ";

  private static final String LISTED =
      "menu=agent,option,cost|a,b,1 target=1| contributions=agent,option,coordinate,value|";

  @TempDir Path folder;

  private Instance<Integer> load(String options) {
    return new ChoiceDomain().load(Fixtures.request(folder, options.split(" ")).build());
  }

  /** Half of these are so wide and so empty that they are stored sparsely. */
  static Problem<Integer> random(int agents, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean sparse = random.nextBoolean();
    int dimension = sparse ? 12 : 1 + random.nextInt(4);
    double dearest = Math.pow(10, -random.nextInt(4));
    StringBuilder menu = new StringBuilder("menu=agent,option,cost");
    IntStream.range(0, dimension).forEach(j -> menu.append(",c").append(j));
    for (int agent = 0; agent < agents; agent++) {
      for (int option = random.nextInt(4); option >= 0; option--) {
        menu.append("|a" + agent + ",o" + option + "," + random.nextDouble(dearest));
        for (int j = 0; j < dimension; j++) {
          menu.append(sparse && random.nextInt(6) > 0 ? "," : "," + random.nextDouble(-2, 2));
        }
      }
    }
    StringBuilder target = new StringBuilder("target=wanted");
    random.doubles(dimension, -0.5, 0.5).forEach(mean -> target.append("|").append(mean));
    return Fixtures.load(new ChoiceDomain(), menu.toString(), target.toString()).problem();
  }

  static double optimum(Problem<Integer> problem) {
    List<List<Integer>> menus =
        IntStream.range(0, problem.agents()).mapToObj(problem.choices().orElseThrow()::of).toList();
    return Fixtures.minimum(menus, picks -> Fixtures.objective(problem, picks));
  }

  @Property(tries = 100, seed = "1")
  void theRefinerFindsTheEnumeratedOptimum(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int agents) {
    Problem<Integer> problem = random(agents, seed);
    assertThat(Fixtures.objective(problem, Fixtures.refined(problem, seed, () -> false)))
        .isCloseTo(optimum(problem), within(1e-12));
  }

  @Property(tries = 25, seed = "2")
  void conforms(@ForAll long seed) {
    Conformance.assertConforms(random(6, seed), seed);
  }

  @Test
  void gathersScatteredLinesAndKeepsTheSpellingOfNames() {
    Instance<Integer> instance = load(MENU + "target=1|2");
    assertThat(Fixtures.solution(instance, List.of(1, 1))).containsExactly("007=02", "b=run");
    assertThat(Fixtures.objective(instance.problem(), List.of(1, 1))).isEqualTo(1 + 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1|3", "1,3|", "target|1|3", "v,u|3,1", "name,target|V,3|U,1"})
  void readsTheTargetByNameOrElseInOrder(String target) {
    assertThat(load(MENU + "target=" + target).problem().cost().value(new double[] {1, 3}))
        .isZero();
  }

  @Test
  void limitsBoundTotalsAndWithoutATargetTheObjectiveIsTheMeanCost() {
    Problem<Integer> problem =
        load(MENU + "limits=coordinate,lower,upper,name|V,,5,|u,1,1,one|v,-inf,inf,").problem();
    assertThat(problem.namedLimits()).extracting(Limit::name).containsExactly("v", "one", "v");
    assertThat(problem.limits())
        .isEqualTo(Map.of(0, new Interval(0.5, 0.5), 1, new Interval(-1 / 0.0, 2.5)));
    assertThat(Fixtures.objective(problem, List.of(1, 1))).isEqualTo(2);
  }

  @Test
  void withLimitsATargetMayNameOnlySomeCoordinates() {
    Problem<Integer> problem = load(MENU + "limits=coordinate,upper|u,5 target=v|1").problem();
    assertThat(problem.cost().value(new double[] {7, 3})).isEqualTo(4);
  }

  @Test
  void listedContributionsMeanTheSameAsColumns() {
    Problem<Integer> wide = load(MENU + "target=u,v|1,2").problem();
    Problem<Integer> listed =
        load("menu=agent,option,cost|007,01,2|b,idle,0|007,02,1|b,run,3 target=u,v|1,2 contributions="
                + "agent,option,coordinate,value|b,run,v,2|007,01,u,1|b,run,u,2|007,02,v,4")
            .problem();
    for (int picks = 0; picks < 4; picks++) {
      List<Integer> decisions = List.of(picks / 2, picks % 2);
      assertThat(Fixtures.objective(listed, decisions))
          .isEqualTo(Fixtures.objective(wide, decisions));
    }
  }

  @Test
  void theWorkOfAResponseFollowsTheNonZeros() {
    Problem<Integer> problem =
        load("menu=agent,option,c,d,e,f,g|a,x,1,,0,,|a,y,,,,0,2 target=0|0|0|0|0").problem();
    assertThat(problem.effort()).isEqualTo(2);
  }

  @Test
  void aColumnOfRemarksIsNoCoordinate() {
    assertThat(
            load("menu=agent,option,cost,note,u|a,b,0,new,1 target=3|")
                .problem()
                .cost()
                .value(new double[] {1}))
        .isEqualTo(4);
  }

  @Test
  void warmStartsByNameOrElseAtTheCheapest() {
    Fixtures.write(folder, "solution.csv", "agent,option|007,withdrawn|b,run|gone,away");
    assertThat(load(MENU + "target=1|2").warmStart(folder, new FileInputs()))
        .contains(List.of(1, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "target=1|2; --menu FILE is needed",
        MENU + "; --target FILE is needed, or --limits",
        MENU + "limits=coordinate,upper|w,1; use one of u, v",
        MENU + "limits=coordinate,note|u,1; no bounds",
        MENU + "limits=coordinate,lower,max|u,0,1; \"max\" looks meant for upper",
        MENU + "limits=coordinate,lower,upper|u,0,1|v,,; the limit has no bound",
        MENU + "limits=coordinate,lower,upper|u,0,NaN; or inf for none",
        MENU + "limits=coordinate,upper,by|u,1,town; no such column",
        MENU + "limits=coordinate,upper,group|u,1,north; in the column by",
        MENU + "limits=coordinate,upper,per|u,1,w; use one of u, v, cost",
        MENU + "limits=coordinate,upper,by,group|u,1,option,idel; but it has \"idle\"",
        MENU + "limits=coordinate,upper,by,group|u,1,agent,7; but it has \"007\"",
        MENU + "limits=coordinate,upper|u,1 maximize=true; value",
        "menu=agent,option,Cost(EUR)|a,b,1 target=1|; looks meant for cost",
        "menu=agent,option,price,u|a,b,1,1 limits=coordinate,upper|u,1; looks meant for cost",
        "menu=agent,option,value,u|a,b,1,1 limits=coordinate,upper|u,1; --maximize",
        "menu=agent,option,euros,u|a,b,1,1 limits=coordinate,upper|u,1; no limit is on \"euros\"",
        "menu=agent,option,cost,u|a,b,1,NaN limits=coordinate,upper|u,1; or 0 for none",
        "menu=agent,option,cost,u|a,b,1,-1 limits=coordinate,per,upper|cost,u,1; negative u",
        "menu=agent,option,cost,u,g|a,b,1,1,x|a,c,1,1, limits=coordinate,by,upper|u,g,1; g is blank",
        MENU + "limits=coordinate,lower,upper|u,2,1; below the lower bound",
        MENU + "limits=coordinate,lower,upper|u,1,2|v,inf,; line 3",
        MENU + "limits=coordinate,lower,upper|u,1,2|v,1,#DIV/0!; line 3",
        MENU + "limits=coordinate,upper|u,1 target=3|; or name those",
        MENU + "limits=coordinate,upper|u,1 target=u,w|1,2; \"w\", which is unknown",
        MENU + "target=1|2 contributions=agent|a; in one of the files",
        LISTED + "a,b,u,1|c,b,u,1; no such agent",
        LISTED + "a,b,u,1|a,c,u,1; no such option",
        LISTED + "a,b,u,1|a,b,u,2; line 2 has the same agent, option and coordinate",
        "menu=agent,option,cost,u|a,b,1,1|a,c,2,NA target=1|; line 3",
        MENU + "target=1|2|3; 2 coordinates (u, v)",
        MENU + "target=u,w|1,2; no number for \"v\"",
        "menu=who,option,cost,u|a,b,1,1 target=1|; agent",
        "menu=agent,option,cost|a,b,1 target=1|; no coordinates",
        "menu=agent,option,cost,u|a,b,1,1|a,b,2,2 target=1|; line 2 has the same agent and option",
        "menu=agent,option,cost,u|a,b,1,1|,c,2,2 target=1|; the name is missing",
        "menu=agent,option,cost,u|a,b,1,1|a,c,,2 target=1|; line 3",
        "menu=agent,option,cost,u|a,b,1,1|a,c,2,many target=1|; line 3",
        "menu=agent,option,cost,u|a,b,1,1e200 target=1|; rescale",
      })
  void refusesBadInput(String options, String words) {
    assertThatThrownBy(() -> load(options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
