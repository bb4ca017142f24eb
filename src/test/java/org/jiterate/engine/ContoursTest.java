package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.limited;
import static org.jiterate.engine.Fits.migrad;
import static org.jiterate.engine.Fits.square;
import static org.jiterate.engine.Fits.start;

import java.util.List;
import java.util.Random;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnContours;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;
import org.junit.jupiter.api.Test;

class ContoursTest {
  private static List<Point> points(FCNBase fcn, MnUserParameters parameters) {
    return new MnContours(fcn, migrad(fcn, parameters)).points(0, 1);
  }

  @Test
  void tracesAnEllipseWithTheOtherParametersMinimised() {
    List<Point> points =
        points(p -> square(p[0]) + square(p[1] - p[0]) + square(p[2] - p[1]), start(1, 1, 1));
    assertThat(points).hasSize(20);
    assertThat(points.get(0).first).isCloseTo(-1, within(0.01));
    assertOnContour(points, p -> square(p[0]) + square(p[1] - p[0]), 0.02);
    assertThat(area(points)).isCloseTo(Math.PI, withinPercentage(4));
  }

  @Test
  void isCutByALimit() {
    assumeOurs();
    FCNBase fcn = p -> square(p[0] - 0.5) + square(p[1] - p[0]);
    List<Point> points = points(fcn, limited(start(1, 1), 0, 0, 5));
    assertThat(points).hasSize(20).allMatch(point -> point.first >= 0);
    assertOnContour(points, fcn, 1e-3);
    assertThat(points.subList(0, 2)).allMatch(point -> point.first == 0);
    assertThat(points.get(0).second).isCloseTo(Math.sqrt(0.75), within(1e-4));
    assertThat(points.get(1).second).isCloseTo(-Math.sqrt(0.75), within(1e-4));
  }

  @Test
  void isTheBoxOfLimitsThatLieWhollyInside() {
    assumeOurs();
    MnUserParameters box = limited(limited(start(0.1, 0.1), 0, -0.5, 0.5), 1, -0.5, 0.5);
    List<Point> points = points(p -> square(p[0]) + square(p[1]), box);
    assertThat(points).hasSize(20);
    assertThat(area(points)).isCloseTo(1, within(1e-9));
  }

  @Test
  void hasExactlyThePointsAskedForWhereLimitsCutIt() {
    assumeOurs();
    for (int seed = 0; seed < 200; seed++) {
      Random random = Fits.random(seed);
      Bowl bowl = new Bowl(random);
      MnUserParameters parameters = start(new double[bowl.size]);
      for (int i = 0; i < 2; i++) {
        parameters.setLimits(i, -random.nextDouble(1.5), random.nextDouble(1.5));
      }
      int asked = 3 + seed % 8;
      assertThat(new MnContours(bowl::at, migrad(bowl::at, parameters)).points(0, 1, 1, asked))
          .as("seed %d", seed)
          .hasSize(asked);
    }
  }

  @Test
  void followsBothSidesOfABentValley() {
    assumeOurs();
    FunctionMinimum minimum = migrad(Fits::rosenbrock, start(-1.2, 1));
    List<Point> points = new MnContours(Fits::rosenbrock, minimum).points(0, 1, 1, 80);
    assertOnContour(points, Fits::rosenbrock, 0.01);
    // Shearing y by x² turns the region into an ellipse with half-axes 1 and 0.1.
    assertThat(area(points)).isCloseTo(0.1 * Math.PI, withinPercentage(2));
  }

  @Test
  void hasNoPointsWhereItIsNotClosed() {
    assumeOurs();
    assertThat(points(p -> square(p[0] + p[1]), start(1, 1))).isEmpty();
  }

  private static void assertOnContour(List<Point> points, FCNBase profile, double tolerance) {
    for (Point point : points) {
      assertThat(profile.valueOf(new double[] {point.first, point.second}))
          .isCloseTo(1, within(tolerance));
    }
  }

  /** The polygon's area, which is positive if it runs anticlockwise. */
  private static double area(List<Point> points) {
    double twice = 0;
    for (int i = 0; i < points.size(); i++) {
      Point next = points.get((i + 1) % points.size());
      twice += points.get(i).first * next.second - next.first * points.get(i).second;
    }
    return twice / 2;
  }
}
