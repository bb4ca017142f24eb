package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jiterate.data.JointCost;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.junit.jupiter.api.Test;

class EqualMinimaTest {
  /** Wells at 0, 10 and 20, of which the last is 0.5 higher. */
  private static double wells(double[] p) {
    double well = Math.max(0, Math.min(2, Math.rint(p[0] / 10)));
    return Math.pow(p[0] - 10 * well, 2) + (well == 2 ? 0.5 : 0);
  }

  private static List<double[]> confirmed(double... candidates) {
    Problem problem = Problem.of("wells", EqualMinimaTest::wells);
    MigradRun best = MigradRun.of(problem, 1, States.start(List.of(Parameter.free("a", 1, 1))), 0);
    List<double[]> points =
        IntStream.range(0, candidates.length).mapToObj(k -> new double[] {candidates[k]}).toList();
    return EqualMinima.confirmed(points, best, problem, 1);
  }

  @Test
  void aCandidateBesideAnEqualMinimumLeadsToIt() {
    assertThat(confirmed(11, 9)).singleElement().matches(point -> Math.abs(point[0] - 10) < 0.01);
  }

  @Test
  void aHigherMinimumAndTheFitsOwnAreDropped() {
    assertThat(confirmed(20, 2)).isEmpty();
  }

  @Test
  void theRealCostChoosesAmongThoseThatASampleCannotTellApart() {
    Minima ofSample =
        new Minima(new double[] {20}, List.of(new double[] {10}, new double[] {0}), false);
    Minima real = ofSample.lowestBy(EqualMinimaTest::wells, value -> 0.01);
    assertThat(real.nearest()).containsExactly(10);
    assertThat(real.others()).containsExactly(new double[] {0});
    assertThat(real.isElsewhere()).isTrue();
  }

  /** At whole x, a frequency and a phase both have the period 2π; only the phase has it between. */
  @Test
  void aPhasesCopyIsTheSameMinimumButAnAliasAndAMirrorImageAreNot() {
    String table =
        IntStream.range(0, 10)
            .mapToObj(x -> x + ",0,1\n")
            .collect(Collectors.joining("", "x,y,sigma\n", ""));
    JointCost data =
        TableFits.sets("a^2*sin(w*x+p)", table)
            .cost(List.of("a", "w", "p"), List.of(), TableFits.DIRECT, scaling -> {});
    double[] copy = {-2, 0.5 + 2 * Math.PI, 1 - 4 * Math.PI};
    assertThat(new PhaseCopies(data).reduced(copy, new double[] {2, 0.5, 1}))
        .containsExactly(new double[] {-2, 0.5 + 2 * Math.PI, 1}, within(1e-12));
  }
}
