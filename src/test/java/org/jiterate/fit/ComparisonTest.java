package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.fit.Comparisons.compare;
import static org.jiterate.fit.Comparisons.startAt;

import org.jiterate.eval.Evaluator;
import org.jiterate.eval.FcnException;
import org.jiterate.functions.GlobalFit;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  @Test
  @Slow
  void globalFitIsAsNarrowAsThePapers() {
    GlobalFit fit = new GlobalFit();
    Comparison comparison =
        Comparisons.compare(
            Comparisons.problem(fit).withEvaluator(Evaluator.threads(2)), fit.start());
    Spread spread = comparison.trial().iterate();
    assertThat(spread.values()).hasSize(1000);
    assertThat((spread.high() + spread.low()) / 2).isCloseTo(5, within(0.4));
    assertThat((spread.high() - spread.low()) / 2).isLessThanOrEqualTo(0.6);
    assertThat(comparison.rows())
        .allSatisfy(
            row -> assertThat(row.parameter().error()).isCloseTo(row.exact(), withinPercentage(5)));
  }

  /** x² + x⁴ = 5 at x² = (√21 − 1)/2. */
  @Test
  void predictsTheParabolaWhereTheTrueRiseIsFive() {
    Comparison comparison = compare(p -> p[0] * p[0] * (1 + p[0] * p[0]), startAt(0));
    assertThat(comparison.trial().iterate().median())
        .isCloseTo((Math.sqrt(21) - 1) / 2, withinPercentage(0.5));
  }

  @Test
  void passesOnANaNStartAndAnExceptionFromFcn() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> compare(p -> p[0] - 3 * Math.log(p[0]), startAt(-1)))
        .withMessageContaining("p0 = -1");
    assertThatExceptionOfType(FcnException.class)
        .isThrownBy(() -> compare(p -> p[1], startAt(1)))
        .withCauseInstanceOf(ArrayIndexOutOfBoundsException.class);
  }

  /** Where x² + x⁴ is 5 the parabola says 1.8, and 1 − exp(−x²) never passes 1. */
  @Test
  void judgesTheShapeOfChi2() {
    assertThat(compare(p -> p[0] * p[0], startAt(1)).parabolicity())
        .isEqualTo(Parabolicity.PARABOLIC);
    assertThat(compare(p -> p[0] * p[0] * (1 + p[0] * p[0]), startAt(0)).parabolicity())
        .isEqualTo(Parabolicity.NOT_PARABOLIC);
    assertThat(compare(p -> 1 - Math.exp(-p[0] * p[0]), startAt(0)).parabolicity())
        .isEqualTo(Parabolicity.OPEN);
    assertThat(compare(p -> p[0] * p[0], startAt(1, 1)).parabolicity())
        .isEqualTo(Parabolicity.UNKNOWN);
  }
}
