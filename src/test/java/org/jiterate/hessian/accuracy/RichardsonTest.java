package org.jiterate.hessian.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import java.util.function.DoubleUnaryOperator;
import org.jiterate.functions.Jitter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RichardsonTest {
  private static Richardson extrapolate(DoubleUnaryOperator f, double step, double noise) {
    DoubleUnaryOperator curvature =
        h -> ((f.applyAsDouble(h) + f.applyAsDouble(-h)) / 2 - f.applyAsDouble(0)) / (h * h);
    Richardson table =
        new Richardson(
            Richardson.Of.CURVATURE, curvature.applyAsDouble(step), noise / square(step));
    for (int level = 1; level <= Richardson.MAX_LEVEL && table.wantsMore(0); level++) {
      table.add(curvature.applyAsDouble(step * (1 << level)));
    }
    return table;
  }

  @ParameterizedTest
  @CsvSource({"1e-12, 2e-8", "1e-8, 1e-5", "1e-5, 2e-3"})
  void uncertaintyIsSmallAndCoversTheMiss(double noise, double reached) {
    Richardson table =
        extrapolate(t -> 2 * Math.exp(t) + noise * Jitter.at(new double[] {t}), 0.01, noise);
    assertThat(Math.abs(table.value() - 1)).isLessThan(table.uncertainty());
    assertThat(table.uncertainty()).isLessThan(reached);
  }

  @Test
  void curvatureFarOutDoesNotReplaceTheOneAtTheMinimum() {
    Richardson table = extrapolate(t -> square(t) * (Math.abs(t) > 0.03 ? 2 : 1), 0.01, 1e-9);
    assertThat(table.value()).isCloseTo(1, within(1e-9));
  }
}
