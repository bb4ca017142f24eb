package org.jiterate.profile.judge;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Sample;

/**
 * Coordinates u and v for two observables, in which a region is about round: it is 2 wide and 2
 * high, and its ends in X are level. An ellipse becomes a circle of radius 1, however thin it is.
 *
 * @param ofU the weight of each quantity in u, which depends on X alone
 * @param ofV the same for v
 */
public record Plane(double[] ofU, double[] ofV) {
  private static final double[] X = {0, 1, 0};
  private static final double[] Y = {0, 0, 1};

  /** Points are on one line if they stray from it by less than this share of their range in Y. */
  private static final double ON_A_LINE = 1e-10;

  /** Returns the coordinates that suit these points. */
  public static Plane around(List<Sample> points) {
    Sample left = Collections.min(points, Comparator.comparingDouble(point -> point.sum(X)));
    Sample right = Collections.max(points, Comparator.comparingDouble(point -> point.sum(X)));
    double width = range(points, X);
    double slope = width > 0 ? (right.sum(Y) - left.sum(Y)) / width : 0;
    double[] sheared = Vectors.plus(Y, -slope, X);
    boolean hasHeight = range(points, sheared) > ON_A_LINE * range(points, Y);
    double height = range(points, hasHeight ? sheared : Y);
    return new Plane(
        Vectors.scaled(width > 0 ? 2 / width : 1, X),
        Vectors.scaled(height > 0 ? 2 / height : 1, sheared));
  }

  private static double range(List<Sample> points, double[] weights) {
    DoubleSummaryStatistics sums =
        points.stream().mapToDouble(point -> point.sum(weights)).summaryStatistics();
    return sums.getMax() - sums.getMin();
  }

  /** Returns {u, v} of a sample. */
  public double[] place(Sample sample) {
    return new double[] {sample.sum(ofU), sample.sum(ofV)};
  }

  /** Returns {u, v} of each sample. */
  public double[][] places(List<Sample> samples) {
    return samples.stream().map(this::place).toArray(double[][]::new);
  }

  /** Returns the weights of the quantities whose sum is the distance along a unit vector. */
  public double[] weights(double[] direction) {
    return Vectors.sum(direction[0], ofU, direction[1], ofV);
  }

  /** Returns the gradient in u and v of a weighted sum of the observables. */
  public double[] gradient(double[] weights) {
    double inV = weights[2] / ofV[2];
    return new double[] {(weights[1] - inV * ofV[1]) / ofU[1], inV};
  }
}
