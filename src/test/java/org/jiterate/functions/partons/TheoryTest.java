package org.jiterate.functions.partons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class TheoryTest {
  private final AdaptiveIntegrator exact = new AdaptiveIntegrator(16, 1e-7);

  @Test
  void quadratureHalvesItsWayToAPeak() {
    double integral = new AdaptiveIntegrator(3, 1e-9).integrate(x -> 1 / (1e-2 + x * x), -1, 1, 0);
    assertThat(integral).isCloseTo(20 * Math.atan(10), within(1e-7));
  }

  @Test
  void gridFollowsTheFormula() {
    double[] p = {2, 0.6, 3.8, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    for (double x : new double[] {3e-4, 0.02, 0.3, 0.75}) {
      double formula =
          2
              * Math.pow(10 * x, 0.6)
              * Math.pow((1 - x) / 0.9, 3.8)
              * Math.exp(Math.sqrt(x) - Math.sqrt(0.1));
      assertThat(new PartonGrid(p).at(PartonGrid.root(x)).up())
          .isCloseTo(formula, withinPercentage(1e-3));
    }
  }

  /** The momentum of the valence quarks falls at the rate 16/9. */
  @Test
  void evolutionHasTheAnomalousDimensionOfQcd() {
    PartonGrid partons = new PartonGrid(Analysis.truth());
    DoubleUnaryOperator momentum =
        time ->
            exact.integrate(
                x -> Scattering.NEUTRINO_XF3.predict(partons, x, time, exact), 1e-4, 1, 0);
    assertThat(momentum.applyAsDouble(1) / momentum.applyAsDouble(0) - 1)
        .isCloseTo(-16 / 9.0, within(1e-3));
  }

  /** With G = 1 − x the rate is 2∫(1 − x eʸ)(1 − x e⁻ʸ) dy, from 0 to −ln x. */
  @Test
  void jetRateIsTheLuminosityOfTheGluons() {
    double[] p = new double[16];
    p[12] = 0.9;
    p[14] = 1;
    assertThat(Collision.JETS.predict(new PartonGrid(p), 0.2, 0, exact))
        .isCloseTo(2 * (1.04 * Math.log(5) - 0.96), within(1e-6));
  }
}
