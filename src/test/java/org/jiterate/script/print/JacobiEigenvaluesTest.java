package org.jiterate.script.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class JacobiEigenvaluesTest {
  @Test
  void findsThoseOfTheSecondDifference() {
    int n = 7;
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i][j] = i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0;
      }
    }
    double[] found = JacobiEigenvalues.of(matrix);
    for (int k = 0; k < n; k++) {
      assertThat(found[k])
          .isCloseTo(2 - 2 * Math.cos((k + 1) * Math.PI / (n + 1)), withinPercentage(1e-11));
    }
  }

  /** Each is the variance of one variable with all the larger ones held: 1, 3/4 and 2/3. */
  @Test
  void keepsTheSmallOnesOfScalesFarApart() {
    double[] scales = {1, 1e-15, 1e15};
    double[][] matrix = new double[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        matrix[i][j] = scales[i] * scales[j] * (i == j ? 1 : 0.5);
      }
    }
    double[] found = JacobiEigenvalues.of(matrix);
    assertThat(found[0]).isCloseTo(1e-30 * 2 / 3, withinPercentage(1e-11));
    assertThat(found[1]).isCloseTo(0.75, withinPercentage(1e-11));
    assertThat(found[2]).isCloseTo(1e30, withinPercentage(1e-11));
  }
}
