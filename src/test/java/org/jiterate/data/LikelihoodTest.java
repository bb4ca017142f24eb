package org.jiterate.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.CostKind;
import org.jiterate.data.column.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LikelihoodTest {
  private static final double[] ONE = {1};

  private static Cost cost(CostKind kind, String table, String model, Range range) {
    return Tables.fit(
        table, new ColumnChoice(null, null, null, null, null, null, kind, range), model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "low,high,counts¶0,1,0¶1,2,7¶2,4,28",
        "0 1 0¶1 2 7¶2 4 28",
        "E1,E2,y¶0,1,0¶1,2,7¶2,4,28",
        "x_min,x,x_max,n¶0,0.5,1,0¶1,1.5,2,7¶2,3,4,28",
        "m,m LOW,m HIGH,Events,stat +,stat -¶0.5,0,1,0,1,0¶1.5,1,2,7,3,-2¶3,2,4,28,5,-5"
      })
  void integratesCountsOverTheirBins(String table) {
    // The means are 1, 7 and 56.
    assertThat(cost(CostKind.POISSON, table, "3*a*x^2", Range.ALL).valueOf(ONE))
        .isCloseTo(2 + 2 * (28 - 28 * Math.log(2)), within(1e-12));
  }

  @Test
  void rowsWithoutTrialsDoNotCount() {
    Cost cost = cost(CostKind.BINOMIAL, "x,k,trials¶1,0,0¶2,3,3¶3,1,2", "a/2+0*x", Range.ALL);
    assertThat(cost.valueOf(ONE)).isCloseTo(6 * Math.log(2), within(1e-14));
    assertThat(cost.points()).isEqualTo(2);
    assertThat(cost.figure(ONE, 1).y()).containsExactly(1, 0.5);
  }

  @Test
  void normalisesAPeakThatIsNarrowForItsRange() {
    Cost cost =
        cost(CostKind.UNBINNED, "m¶0.3¶0.30001", "exp(-((m-0.3)*1e5)^2/2)", new Range(-50, 70));
    assertThat(cost.valueOf(ONE)).isCloseTo(1 + 2 * Math.log(2e-10 * Math.PI), within(1e-8));
  }

  @Test
  void knowsTheMomentsOfTheDeviance() {
    // With one trial at p = 1/2 the deviance is always 2 log 2.
    assertThat(RowMoments.ofCount(0.5, 1).mean()).isCloseTo(2 * Math.log(2), within(1e-14));
    assertThat(RowMoments.ofCount(0.5, 1).dd()).isCloseTo(0, within(1e-14));
    // Bartlett's correction is 1 + 1/(6μ) + O(1/μ²).
    assertThat(RowMoments.ofCount(19, Double.POSITIVE_INFINITY).mean())
        .isCloseTo(1 + 1 / (6 * 19.0), within(1e-3));
  }
}
