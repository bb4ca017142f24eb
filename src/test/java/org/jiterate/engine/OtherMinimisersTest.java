package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.limited;
import static org.jiterate.engine.Fits.migrad;
import static org.jiterate.engine.Fits.rosenbrock;
import static org.jiterate.engine.Fits.square;
import static org.jiterate.engine.Fits.start;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnApplication;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnMinimize;
import org.freehep.math.minuit.MnScan;
import org.freehep.math.minuit.MnSimplex;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;
import org.junit.jupiter.api.Test;

class OtherMinimisersTest {
  private static final FCNBase BOWL = p -> square(p[0] - 3) + square(p[1] - p[0]);

  @Test
  void scanGivesTheStartThenTwoErrorsEitherWayAndKeepsTheBest() {
    MnScan scan = new MnScan(BOWL, start(1, 1));
    List<Point> points = scan.scan(0);
    assertThat(points)
        .hasSize(42)
        .allMatch(point -> point.second == BOWL.valueOf(new double[] {point.first, 1}));
    assertThat(
            new double[] {
              points.get(0).first, points.get(1).first, points.get(41).first, scan.value(0)
            })
        .containsExactly(new double[] {1, 0.8, 1.2, 1.2}, within(1e-12));
  }

  @Test
  void scanStaysWithinLimits() {
    List<Point> points = new MnScan(BOWL, limited(start(1, 1), 0, 0, 4)).scan(0, 3, -10, 10);
    assertThat(points).extracting(point -> point.first).containsExactly(1.0, 0.0, 2.0, 4.0);
  }

  @Test
  void scanAsAMinimiserMovesEachParameterInTurn() {
    assertThat(new MnScan(BOWL, start(1, 1)).minimize().userState().params())
        .containsExactly(new double[] {1.2, 1.2}, within(1e-9));
  }

  @Test
  void minimizeIsMigradWhereThatWorks() {
    assertThat(new MnMinimize(BOWL, start(1, 1)).minimize().userState().params())
        .containsExactly(migrad(BOWL, start(1, 1)).userState().params());
  }

  @Test
  void minimizeFallsBackOnSimplex() {
    assumeOurs();
    // MIGRAD slides down the first terrace, and cannot see beyond its edge.
    FCNBase terraces = p -> p[0] < 1 ? 10 - p[0] : p[0] < 1.01 ? Double.NaN : square(p[0] - 3);
    FunctionMinimum minimum = new MnMinimize(terraces, start(1 - 1e-15)).minimize(5000);
    assertThat(migrad(terraces, start(1 - 1e-15)).isValid()).isFalse();
    assertThat(minimum.isValid()).isTrue();
    assertThat(minimum.userState().value(0)).isCloseTo(3, within(0.01));
  }

  @Test
  void simplexReachesItsToleranceWithoutDerivatives() {
    assumeOurs();
    for (FCNBase fcn :
        List.of(
            BOWL,
            Fits::rosenbrock,
            p -> Math.abs(p[0] - 1) + Math.abs(p[1]),
            p -> 1e-3 * BOWL.valueOf(p))) {
      FunctionMinimum minimum = new MnSimplex(fcn, start(-1.2, 1)).minimize(0, 1e-3);
      assertThat(minimum.isValid()).isTrue();
      assertThat(minimum.fval()).isLessThan(1e-3);
      assertThat(minimum.userState().hasCovariance()).isFalse();
    }
  }

  @Test
  void simplexMeasuresErrorsFarFromItsStep() {
    assumeOurs();
    for (double sigma : new double[] {1e3, 1e-2, 1e-4, 1e-6}) {
      FunctionMinimum minimum =
          new MnSimplex(p -> square((p[0] - 0.3) / sigma), new double[] {1}, new double[] {1})
              .minimize();
      assertThat(minimum.isValid()).isTrue();
      assertThat(minimum.userState().error(0)).isCloseTo(sigma, within(0.01 * sigma));
    }
  }

  @Test
  void noMinimiserPassesTheCallLimit() {
    assumeOurs();
    List<BiFunction<FCNBase, MnUserParameters, MnApplication>> minimisers =
        List.of(MnMigrad::new, MnSimplex::new, MnMinimize::new, MnScan::new);
    double[] values = DoubleStream.generate(() -> -1.2).limit(10).toArray();
    for (var minimiser : minimisers) {
      for (int limit = 1; limit <= 120; limit++) {
        AtomicInteger calls = new AtomicInteger();
        FCNBase counted =
            p -> {
              calls.incrementAndGet();
              return rosenbrock(p);
            };
        FunctionMinimum minimum = minimiser.apply(counted, start(values)).minimize(limit);
        assertThat(calls.get()).isEqualTo(minimum.nfcn()).isLessThanOrEqualTo(limit);
        assertThat(minimum.isValid()).isFalse();
        assertThat(minimum.fval())
            .isEqualTo(rosenbrock(minimum.userState().params()))
            .isLessThanOrEqualTo(rosenbrock(values));
      }
    }
    assertThat(new MnMigrad(Fits::rosenbrock, start(values)).minimize(50).toString())
        .contains("call limit");
  }
}
