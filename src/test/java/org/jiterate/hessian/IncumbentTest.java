package org.jiterate.hessian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.functions.Jitter;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;

class IncumbentTest {
  private static final double NOISE = 0.01;

  private static double moved(FCNBase fcn, double to, double noiseOfTheRun) {
    Chi2Function chi2 = TestChi2.of(1, fcn);
    Incumbent start = Incumbent.at(chi2.point(new double[1]));
    return start.movedTo(chi2, chi2.point(new double[] {to}), noiseOfTheRun).point().at()[0];
  }

  @Test
  void goesDown() {
    assertThat(moved(p -> square(p[0] - 1), 0.5, 0)).isEqualTo(0.5);
  }

  @Test
  void leavesATroughOfNoiseThatIsThere() {
    FCNBase noisy = p -> p[0] == 0 ? -NOISE : NOISE * Jitter.at(p);
    assertThat(moved(noisy, 0.1, NOISE)).isEqualTo(0.1);
  }

  @Test
  void doesNotGoUpByNoiseThatWasMeasuredElsewhere() {
    assertThat(moved(p -> square(p[0]), 1, 2800)).isZero();
  }
}
