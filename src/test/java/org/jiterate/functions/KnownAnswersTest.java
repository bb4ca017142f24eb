package org.jiterate.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.fraction.BigFractionField;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Each function's stated errors, against its own curvature or against exact arithmetic. */
class KnownAnswersTest {
  @Test
  void quadraticHasPascalsMatrixAsItsCovariance() {
    double[] minimum = IntStream.range(0, 10).mapToDouble(i -> 1 << i).toArray();
    assertThat(new Quadratic().valueOf(minimum)).isZero();
    assertCurvatureGivesErrors(new Quadratic(), minimum, 1);
  }

  @Test
  void valleyHasItsErrorsWhateverItsBend() {
    for (double bend : new double[] {0, 0.02}) {
      Valley valley = new Valley(5, 2, bend, 0);
      double[] minimum = {1.1, 1.3, 1.5, 1.7, 1.9};
      assertThat(valley.valueOf(minimum)).isEqualTo(1200);
      assertCurvatureGivesErrors(valley, minimum, 2e-3);
    }
  }

  @Test
  void curvedValleyHasUnitErrors() {
    assertCurvatureGivesErrors(new CurvedValley(), new double[2], 5e-6);
  }

  @Test
  void poissonCountsHaveTheErrorsOfTheirSquareRoots() {
    assertThat(new PoissonCounts().valueOf(new double[] {60, 100})).isZero();
    assertCurvatureGivesErrors(new PoissonCounts(), new double[] {60, 100}, 0.01);
  }

  @Test
  void polynomialErrorsAreThoseOfTheNormalEquationsInFractions() {
    FieldMatrix<BigFraction> design =
        MatrixUtils.createFieldMatrix(BigFractionField.getInstance(), 41, 7);
    for (int i = 0; i < 41; i++) {
      design.setEntry(i, 0, new BigFraction(100));
      for (int k = 1; k < 7; k++) {
        design.setEntry(i, k, design.getEntry(i, k - 1).multiply(new BigFraction(i, 40)));
      }
    }
    FieldMatrix<BigFraction> covariance =
        new FieldLUDecomposition<>(design.transposeMultiply(design)).getSolver().getInverse();
    double[] errors = new PolynomialFit().exactErrors().orElseThrow();
    for (int k = 0; k < 7; k++) {
      double variance = covariance.getEntry(k, k).doubleValue();
      assertThat(errors[k]).isCloseTo(Math.sqrt(variance), withinPercentage(1e-8));
    }
    assertCurvatureGivesErrors(new PolynomialFit(), new double[7], 10);
  }

  @Test
  void jitterHasItsPublishedValue() {
    assertThat(Jitter.at(1, 2)).isCloseTo(-0.5312707644822363, within(1e-16));
  }

  private static void assertCurvatureGivesErrors(TestFunction f, double[] at, double step) {
    RealMatrix hessian = MatrixUtils.createRealMatrix(at.length, at.length);
    for (int i = 0; i < at.length; i++) {
      for (int j = 0; j < at.length; j++) {
        for (int corner = 0; corner < 4; corner++) {
          int first = corner < 2 ? 1 : -1;
          int second = corner % 2 == 0 ? 1 : -1;
          double[] point = at.clone();
          point[i] += first * step;
          point[j] += second * step;
          hessian.addToEntry(i, j, first * second * f.valueOf(point) / (8 * step * step));
        }
      }
    }
    RealMatrix covariance = MatrixUtils.inverse(hessian).scalarMultiply(f.errorDef());
    double[] errors = f.exactErrors().orElseThrow();
    for (int i = 0; i < at.length; i++) {
      assertThat(errors[i]).isCloseTo(Math.sqrt(covariance.getEntry(i, i)), withinPercentage(0.02));
    }
  }
}
