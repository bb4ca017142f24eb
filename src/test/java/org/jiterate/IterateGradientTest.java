package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.named;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.Diagnostic.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ITERATE with an FCN that has its own gradient. */
class IterateGradientTest {
  private static final int SIZE = 40;

  /** A chain of springs tied at one end: Σ(u + u²/10)² with u = pᵢ − pᵢ₋₁, so σᵢ² = i + 1. */
  private static class Chain implements FCNGradientBase {
    @Override
    public double valueOf(double[] p) {
      double sum = 0;
      for (int i = 0; i < p.length; i++) {
        double stretch = p[i] - (i == 0 ? 0 : p[i - 1]);
        sum += square(stretch + stretch * stretch / 10);
      }
      return sum;
    }

    @Override
    public double[] gradient(double[] p) {
      double[] gradient = new double[p.length];
      for (int i = 0; i < p.length; i++) {
        double stretch = p[i] - (i == 0 ? 0 : p[i - 1]);
        double force = 2 * (stretch + stretch * stretch / 10) * (1 + stretch / 5);
        gradient[i] += force;
        if (i > 0) {
          gradient[i - 1] -= force;
        }
      }
      return gradient;
    }
  }

  private static IterateResult runRight(FCNBase fcn) {
    double[] steps = new double[SIZE];
    Arrays.fill(steps, 0.1);
    IterateResult result =
        new IterateCommand().run(fcn, new MnUserParameters(new double[SIZE], steps));
    double[] exact = IntStream.rangeClosed(1, SIZE).mapToDouble(Math::sqrt).toArray();
    assertThat(result.isAccurate()).isTrue();
    assertThat(miss(result.errors(), exact)).isLessThan(1e-4);
    return result;
  }

  @Test
  void takesOrderNCallsARound() {
    IterateResult result = runRight(new Chain());
    assertThat(named(result, Kind.WRONG_GRADIENT)).isEmpty();
    assertThat(result.calls()).isLessThan(SIZE * SIZE);
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "-1, 0", "1.01, 0", "1, 0.01", "NaN, 0"})
  void wrongComponentIsNamedAndNotUsed(double factor, double offset) {
    IterateResult result =
        runRight(
            new Chain() {
              @Override
              public double[] gradient(double[] p) {
                double[] gradient = super.gradient(p);
                gradient[7] = factor * gradient[7] + offset;
                return gradient;
              }
            });
    assertThat(named(result, Kind.WRONG_GRADIENT)).containsExactly("p7");
  }

  @Test
  void gradientOfTheWrongLengthIsReported() {
    IterateResult result =
        runRight(
            new Chain() {
              @Override
              public double[] gradient(double[] p) {
                return new double[1];
              }
            });
    assertThat(named(result, Kind.WRONG_GRADIENT)).hasSize(SIZE);
  }

  @Test
  void errorThatShowsOnlyInASoftDirectionIsCaught() {
    FCNGradientBase fcn =
        new FCNGradientBase() {
          @Override
          public double valueOf(double[] p) {
            return square(p[0] + p[1]) + 1e-8 * square(p[0] - p[1]);
          }

          @Override
          public double[] gradient(double[] p) {
            return new double[] {2 * (p[0] + p[1]), 2 * (p[0] + p[1])};
          }
        };
    IterateResult result = new IterateCommand().run(fcn, start(0, 0));
    assertThat(named(result, Kind.WRONG_GRADIENT)).containsExactly("x", "y");
    assertThat(result.error("x")).isCloseTo(5000, within(0.01));
  }
}
