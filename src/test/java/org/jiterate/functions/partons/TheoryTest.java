package org.jiterate.functions.partons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class TheoryTest {
  private final Quadrature exact = new Quadrature(12, 1e-10);

  @Test
  void quadratureHalvesItsWayToAPeak() {
    double integral = new Quadrature(3, 1e-9).integrate(x -> 1 / (1e-2 + x * x), -1, 1, 0);
    assertThat(integral).isCloseTo(20 * Math.atan(10), within(1e-7));
  }

  @Test
  void evolutionKeepsTheNumberOfValenceQuarks() {
    DoubleUnaryOperator change =
        logX -> Scattering.NEUTRINO_XF3.predict(Analysis.truth(), Math.exp(logX), exact).slope();
    assertThat(change.applyAsDouble(Math.log(0.5))).isLessThan(-0.1);
    assertThat(new Quadrature(8, 1e-6).integrate(change, -35, 0, 1)).isCloseTo(0, within(1e-4));
  }

  @Test
  void flatGluonsGiveAJetRateEqualToTheRapidityRange() {
    double[] p = new double[16];
    p[12] = 1;
    assertThat(Collision.JETS.predict(p, 0.2, exact).value())
        .isCloseTo(2 * Math.log(5), within(1e-12));
  }
}
