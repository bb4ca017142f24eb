package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.testing.Fits.named;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.functions.Jitter;
import org.jiterate.numeric.Vectors;
import org.jiterate.testing.TemplateFit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parameters on limits. Few or many, they cost at most 5 times HESSE's calls. */
class IterateLimitsTest {
  private static IterateResult atMostFiveTimesHesse(FCNBase fcn, MnUserParameters start) {
    FunctionMinimum minimum = new MnMigrad(fcn, start).minimize(1_000_000);
    long[] hesseCalls = {0};
    FCNBase counted =
        p -> {
          hesseCalls[0]++;
          return fcn.valueOf(p);
        };
    new MnHesse().calculate(counted, minimum.userState(), 1_000_000);
    IterateResult result = new IterateCommand().run(fcn, minimum);
    assertThat(result.calls()).isLessThanOrEqualTo(5 * hesseCalls[0]);
    return result;
  }

  @Test
  void referenceTemplateFit() {
    TemplateFit fit = TemplateFit.ofTheReference();
    IterateResult result =
        new IterateCommand().run(fit, new MnMigrad(fit, fit.start()).minimize(1_000_000));
    // The reference data record JMinuit's HESSE.
    assertThat(result.calls()).isLessThanOrEqualTo(5 * 25_422);
    assertThat(result.value("p")).isCloseTo(1.738852, within(1e-6));
    assertThat(result.error("p")).isCloseTo(0.166578, withinPercentage(0.01));
    assertThat(result.isAccurate("p")).isTrue();
    assertThat(named(result, Kind.AT_LIMIT)).hasSize(52);
  }

  /** The narrow peak leaves many parameters on their limits, and the wide one a single one. */
  @ParameterizedTest(name = "{0} bins, a peak of width {1}")
  @CsvSource({"15, 0.1", "30, 0.1", "13, 0.2", "15, 0.2", "17, 0.2"})
  void syntheticTemplateFit(int bins, double width) {
    TemplateFit fit = TemplateFit.synthetic(bins, width);
    IterateResult result = atMostFiveTimesHesse(fit, fit.start());
    // The limits hold their parameters only if the Hessian is not positive definite without that.
    double[] values = result.values();
    double exact = fit.exactErrorOfP(values, i -> !result.hasCovariance() && values[i] == 0);
    assertThat(result.error("p")).isCloseTo(exact, withinPercentage(0.01));
  }

  /**
   * Each of the first parameters is pressed against 0, but χ² is a parabola there, so all count as
   * free. The Hessian is 1 + J for the matrix J of ones, and its inverse is 1 − J/(n + 1).
   */
  @ParameterizedTest(name = "{1} of {0}")
  @CsvSource({"40, 2", "40, 5", "40, 20", "40, 40"})
  void parabolaWithParametersOnLimits(int size, int limited) {
    FCNBase fcn =
        p ->
            Vectors.dot(p, p) + square(Arrays.stream(p).sum()) + Arrays.stream(p, 0, limited).sum();
    MnUserParameters start =
        new MnUserParameters(Vectors.filled(size, 0.3), Vectors.filled(size, 0.1));
    IntStream.range(0, limited).forEach(i -> start.setLowerLimit(i, 0));
    IterateResult result = atMostFiveTimesHesse(fcn, start);
    assertThat(result.isAccurate()).isTrue();
    assertThat(named(result, Kind.AT_LIMIT)).hasSize(limited);
    assertThat(miss(result.errors(), Vectors.filled(size, Math.sqrt(size / (size + 1.0)))))
        .isLessThan(1e-4);
  }

  /**
   * A valley of this width along y = x − bend·x² and z = −x, with a jump where y passes x, and with
   * some parameters limited to 0 or more. Without the jump and the noise the error of x is 1, and
   * the others are √(1 + width²).
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    // trouble, limited, offset, bend, width, jump, noise
    "a quartic term below the rounding, y, 3e9, 10, 1, 0, 0",
    "a valley's wall that passes for a plateau, x, 0, 3, 1, 0, 0.01",
    "the same in a corner, x y, 0, 3, 1, 0.03, 0.01",
    "steps that collapse at a jump through a corner, x y, 0, 0, 1, 0.03, 0",
    "the same in a narrow valley, x y, 0, 0, 0.001, 0.3, 0"
  })
  void troubleAtALimitIsChargedToTheErrorsThatItSpoils(
      String trouble,
      String limited,
      double offset,
      double bend,
      double width,
      double jump,
      double noise) {
    FCNBase fcn =
        p ->
            offset
                + square(p[0])
                + square((p[1] - p[0] + bend * square(p[0])) / width)
                + square((p[2] + p[0]) / width)
                + (p[1] > p[0] ? jump : 0)
                + noise * Jitter.at(p);
    MnUserParameters start = start(0, 0, 0);
    Arrays.stream(limited.split(" ")).forEach(name -> start.setLowerLimit(name, 0));
    IterateResult result = new IterateCommand().run(fcn, start);
    for (String name : result.names()) {
      double exact = name.equals("x") ? 1 : Math.hypot(1, width);
      boolean isRight = Math.abs(result.error(name) / exact - 1) <= result.requiredAccuracy();
      assertThat(isRight || !result.isAccurate(name)).as("%s: %s", trouble, result).isTrue();
    }
    assertThat(named(result, Kind.AT_LIMIT)).containsExactly(limited.split(" "));
  }

  /** The Hessian of x and y is indefinite. Nothing couples them to z, which keeps its curvature. */
  @Test
  void onlyTheLimitsThatBlockAFallAreHeld() {
    FCNBase fcn = p -> 9 * p[0] + square(p[0]) + 3 * p[0] * p[1] + square(p[1]) + square(p[2] + 1);
    MnUserParameters start = start(0, 0, 0);
    start.setLowerLimit("x", 0);
    start.setLowerLimit("z", 0);
    IterateResult result = new IterateCommand().run(fcn, start);
    assertThat(result.error("x")).isInfinite();
    assertThat(result.error("y")).isCloseTo(1, within(1e-4));
    assertThat(result.error("z")).isCloseTo(1, within(1e-4));
  }
}
