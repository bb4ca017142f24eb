package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;
import org.jiterate.testing.Manual;
import org.junit.jupiter.api.Test;

class ExperimentsManualTest {
  private static final String PAGE = "docs/experiments.md";

  @Test
  void theExamplesGiveWhatTheirCommentsSay() throws IOException {
    SumFcn fcn =
        new SumFcn() {
          @Override
          public List<Term> terms() {
            return List.of(new Term("high", 10), new Term("low", 10));
          }

          @Override
          public double[] termValues(double[] p) {
            return new double[] {9 + Math.pow(p[0] - 1, 2), 9 + Math.pow(p[0] + 1, 2)};
          }
        };
    MnUserParameters start = new MnUserParameters();
    start.add("a", 0, 0.1);
    IterateResult result = new IterateCommand().run(fcn, start);

    List<TermResult> terms = result.terms();
    assertThat(terms.get(0).chi2()).isCloseTo(10, within(1e-4));

    LagrangeScan scan = new LagrangeCommand(fcn, result).scanTo(p -> p[0], 2);
    Map<String, Double> rises = scan.points().get(0).termRises();
    assertThat(rises.get("high")).isCloseTo(3, within(0.01));
    assertThat(rises.get("low")).isCloseTo(-1, within(0.01));

    Map<String, Double> sensitivities = result.sensitivities(p -> p[0], 1);
    assertThat(sensitivities.get("high")).isCloseTo(-1.414, within(1e-3));

    EigenvectorSets sets = result.dynamicEigenvectorSets(0.68);
    EigenvectorSets.Member up = sets.members().get(0);
    Optional<String> objector = up.boundingTerm();
    Point errors = sets.errorsOf(p -> p[0]);
    assertThat(up.deltaChi2()).isCloseTo(1.342, within(1e-3));
    assertThat(objector).contains("low");
    assertThat(errors.first).isCloseTo(-0.819, within(1e-3));

    String table = result.eigenvectorSets(2).toTable();
    assertThat(table.lines()).hasSize(6);
    assertThat(Path.of(PAGE)).content().contains(table.lines().limit(3).toList());
    Manual.assertExamplesAreIn(PAGE, "src/test/java/org/jiterate/ExperimentsManualTest.java");
  }
}
