package org.jiterate.hessian.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.StepRule;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;

class CornersTest {
  private static final double NOISE = 1e-12;

  /** M is 1 on the diagonal and 0.3 off it; the last term cancels only with four corners. */
  private final Chi2Function chi2 =
      TestChi2.of(
          2, p -> square(p[0]) + square(p[1]) + 0.6 * p[0] * p[1] + 100 * square(p[0] * p[1]));

  private final StepRule rule = TestChi2.rule(2, NOISE);
  private final Frame frame = TestChi2.frame(chi2, NOISE);

  private double correlation(Stencil cross) {
    return cross.matrix()[0][1] / frame.steps()[0][0] / frame.steps()[1][1];
  }

  @Test
  void twoCornersLeaveTheMixedQuarticTermIn() {
    long before = chi2.calls().count();
    Stencil two = Stencil.measure(chi2, frame, rule, false, CornerCount.TWO).orElseThrow();
    assertThat(chi2.calls().count() - before).isEqualTo(2);
    assertThat(Math.abs(correlation(two) - 0.3))
        .isCloseTo(50 * frame.steps()[0][0] * frame.steps()[1][1], within(1e-9));
  }

  @Test
  void completingCostsTwoMoreCallsAndChangesNoEarlierMeasurement() {
    Stencil two = Stencil.measure(chi2, frame, rule, false, CornerCount.TWO).orElseThrow();
    long before = chi2.calls().count();
    Stencil four =
        two.completed(chi2, rule, term -> true)
            .flatMap(s -> s.completed(chi2, rule, term -> true))
            .orElseThrow();
    assertThat(chi2.calls().count() - before).isEqualTo(2);
    assertThat(correlation(four)).isCloseTo(0.3, within(1e-9));
    assertThat(two.terms().get(0).isComplete()).isFalse();
  }
}
