package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Map;
import org.jiterate.functions.GlobalFit;
import org.jiterate.functions.partons.Analysis;
import org.jiterate.numeric.Vectors;
import org.jiterate.real.HeraFcn;
import org.jiterate.real.RealFit;
import org.jiterate.real.RealFits;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;

/** Results by experiment on fits of the paper's size. */
class GlobalFitsTest {
  @Test
  void herasTermsAddUpAndItsPenaltySetsNoTolerance() {
    RealFit hera = RealFits.hera();
    IterateResult result = new IterateCommand().run(hera.fcn(), hera.start());
    assertThat(result.terms()).hasSize(8);
    assertThat(result.terms().stream().mapToDouble(TermResult::chi2).sum())
        .isCloseTo(hera.minimum().fval(), within(1e-5));

    Map<String, Double> sensitivities = result.sensitivities(HeraFcn.gluon(0.01, 1e4), 1);
    assertThat(sensitivities.values().stream().mapToDouble(s -> s).sum())
        .isCloseTo(0, within(1e-4));

    EigenvectorSets sets = result.dynamicEigenvectorSets(0.68);
    assertThat(sets.isValid()).isTrue();
    for (EigenvectorSets.Member member : sets.members()) {
      assertThat(member.boundingTerm().orElseThrow()).isNotEqualTo("penalty");
      assertThat(member.termRises().values().stream().mapToDouble(rise -> rise).sum())
          .isCloseTo(hera.rise(member.parameters()), within(1e-5));
    }
  }

  @Test
  @Slow
  void anExperimentWhoseDataAreShiftedStandsOut() {
    String shifted = "F2 proton D";
    IterateResult result =
        new IterateCommand().run(Analysis.working().withShift(shifted, 8), new GlobalFit().start());
    assertThat(result.terms()).hasSize(15);
    assertThat(result.terms().stream().mapToInt(TermResult::points).sum()).isEqualTo(1295);
    assertThat(result.terms().stream().min(Comparator.comparingDouble(TermResult::probability)))
        .hasValueSatisfying(worst -> assertThat(worst.name()).isEqualTo(shifted));

    // This observable measures how far the shift has dragged the fit, which that experiment wants.
    IterateResult before = new IterateCommand().run(new GlobalFit(), new GlobalFit().start());
    double[] drag = before.toZ(result.values());
    Map<String, Double> sensitivities =
        result.sensitivities(p -> Vectors.dot(drag, before.toZ(p)), 1);
    assertThat(sensitivities.entrySet().stream().min(Map.Entry.comparingByValue()))
        .hasValueSatisfying(strongest -> assertThat(strongest.getKey()).isEqualTo(shifted));
  }
}
