package org.jiterate.hessian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;

class IncumbentTest {
  private static final double NOISE = 0.01;

  private static double moved(FCNBase fcn, double to, double noiseOfTheRun) {
    Chi2Function chi2 = TestChi2.of(1, fcn);
    Incumbent start = Incumbent.at(chi2.point(new double[1]));
    return start.movedTo(chi2.point(new double[] {to}), noiseOfTheRun).point().at()[0];
  }

  @Test
  void goesDown() {
    assertThat(moved(p -> square(p[0] - 1), 0.5, 0)).isEqualTo(0.5);
  }

  @Test
  void leavesATroughOfNoiseWhileItStaysBelowTheStart() {
    Incumbent best = Incumbent.at(at(0, 5)).movedTo(at(1, -NOISE), NOISE);
    assertThat(best.movedTo(at(2, NOISE), NOISE).point().at()).containsExactly(2);
    assertThat(best.movedTo(at(2, 1), NOISE).point().at()).containsExactly(1);
  }

  private static Evaluation at(double x, double value) {
    return new Evaluation(new double[] {x}, value, value);
  }

  @Test
  void doesNotGoUpByNoiseThatWasMeasuredElsewhere() {
    assertThat(moved(p -> square(p[0]), 1, 2800)).isZero();
  }
}
