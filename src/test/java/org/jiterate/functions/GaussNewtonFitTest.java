package org.jiterate.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class GaussNewtonFitTest {
  /**
   * χ² = x² + y² + (xy + ½)² has the Hessian [[1, ½], [½, 1]] at 0, where JᵀJ is the unit matrix.
   */
  @Test
  void keepsTheSecondDerivativesOfThePulls() {
    GaussNewtonFit fit =
        new GaussNewtonFit(
            p -> new double[] {p[0], p[1], p[0] * p[1] + 0.5}, new double[] {1, 0.3});
    assertThat(fit.minimum()).containsExactly(new double[2], within(1e-3));
    assertThat(fit.covariance().getRow(0))
        .containsExactly(new double[] {4 / 3.0, -2 / 3.0}, within(1e-5));
  }
}
