package org.jiterate.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jiterate.functions.partons.Analysis;
import org.junit.jupiter.api.Test;

class GlobalFitTest {
  private final Analysis smooth = Analysis.tightened();
  private final RealVector minimum = new ArrayRealVector(GlobalFit.Exact.MINIMUM);
  private final RealMatrix factor =
      new CholeskyDecomposition(GlobalFit.Exact.COVARIANCE, 1e-6, 0).getL();
  private final Random random = new Random(1);

  @Test
  void hasThePapersSizeAndAGoodFit() {
    assertThat(new GlobalFit().start().variableParameters()).isEqualTo(16);
    assertThat(smooth.pulls(minimum.toArray())).hasSize(1295 + 15);
    double ndf = 1295 - 16;
    assertThat(smooth.valueOf(minimum.toArray())).isCloseTo(ndf, within(3 * Math.sqrt(2 * ndf)));
  }

  @Test
  void eigenvaluesSpanFiveToSixDecades() {
    double condition =
        new SingularValueDecomposition(GlobalFit.Exact.COVARIANCE).getConditionNumber();
    assertThat(condition).isBetween(1e5, 1e6);
  }

  @Test
  void exactHessianGivesTheRiseOfTheTightenedChi2() {
    double lowest = smooth.valueOf(minimum.toArray());
    for (int i = 0; i < 5; i++) {
      RealVector step = randomStep(0.02);
      double up = smooth.valueOf(minimum.add(step).toArray()) - lowest;
      double down = smooth.valueOf(minimum.subtract(step).toArray()) - lowest;
      assertThat((up + down) / 2).isCloseTo(4e-4, within(4e-7));
      assertThat(up - down).isCloseTo(0, within(1e-5));
    }
  }

  @Test
  void quadratureMakesNoiseOfThePapersSize() {
    GlobalFit noisy = new GlobalFit();
    double[] differences = new double[100];
    for (int i = 0; i < differences.length; i++) {
      double[] point = minimum.add(randomStep(Math.sqrt(5))).toArray();
      differences[i] = noisy.valueOf(point) - smooth.valueOf(point);
    }
    double mean = Arrays.stream(differences).average().orElseThrow();
    double rms = new ArrayRealVector(differences).mapSubtract(mean).getNorm() / 10;
    assertThat(rms).isBetween(0.02, 0.045);
  }

  /** Returns a step in a random direction, with a length in standard errors. */
  private RealVector randomStep(double length) {
    double[] z = new double[16];
    Arrays.setAll(z, i -> random.nextGaussian());
    return factor.operate(new ArrayRealVector(z).unitVector().mapMultiply(length));
  }
}
