package org.jiterate.hessian;

import java.util.Arrays;
import java.util.List;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Vectors;

/**
 * The columns of a factor U of the covariance UUᵀ, with what χ² does along each. It rises by 1 over
 * a rising one; a flat one has the length out to which it was found flat.
 */
public record Directions(double[][] axes, Convexity[] convexities) {
  /** A flat direction makes an error infinite if it moves a quantity by this many of its errors. */
  private static final double FLAT_INVOLVED = 3;

  /** Other directions have a true length, so they spoil an error from this share of it. */
  private static final double INVOLVED = 0.1;

  static final Directions NONE = new Directions(new double[0][], new Convexity[0]);

  Directions plus(double[][] more, Convexity convexity) {
    Convexity[] along = Arrays.copyOf(convexities, axes.length + more.length);
    Arrays.fill(along, axes.length, along.length, convexity);
    return new Directions(
        Vectors.rows(along.length, k -> k < axes.length ? axes[k] : more[k - axes.length]), along);
  }

  /** Returns the axes of these kinds. */
  public double[][] that(Convexity... kinds) {
    int[] chosen = Vectors.where(axes.length, k -> List.of(kinds).contains(convexities[k]));
    return Vectors.rows(chosen.length, k -> axes[chosen[k]]);
  }

  /** Returns the paper's ε: 0 for a flat direction, negative for a falling one. */
  public double[] eigenvalues() {
    return Vectors.of(axes.length, k -> convexities[k].sign / Vectors.dot(axes[k], axes[k]));
  }

  /** Returns the covariance of quantities with these slopes along the axes. */
  public double[][] covarianceOf(double[][] slopes) {
    double[] variances = Arrays.stream(slopes).mapToDouble(this::variance).toArray();
    double[][] rising =
        Vectors.rows(
            slopes.length,
            i ->
                Vectors.of(
                    axes.length, k -> convexities[k] == Convexity.RISING ? slopes[i][k] : 0));
    double[][] covariance = Vectors.zeros(slopes.length, slopes.length);
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j < i; j++) {
        boolean isKnown = Double.isFinite(variances[i] + variances[j]);
        Vectors.setBoth(covariance, i, j, isKnown ? Vectors.dot(rising[i], rising[j]) : Double.NaN);
      }
      covariance[i][i] = variances[i];
    }
    return covariance;
  }

  /** Infinite if a flat or held direction moves the quantity, and NaN if a falling one does. */
  double variance(double[] slopes) {
    double rising = 0;
    double flat = 0;
    double falling = 0;
    for (int k = 0; k < axes.length; k++) {
      switch (convexities[k]) {
        case RISING -> rising += slopes[k] * slopes[k];
        case FLAT -> flat = Math.max(flat, Math.abs(slopes[k]) / FLAT_INVOLVED);
        case HELD -> flat = Math.max(flat, Math.abs(slopes[k]) / INVOLVED);
        case FALLING -> falling = Math.max(falling, Math.abs(slopes[k]) / INVOLVED);
        case UNKNOWN -> rising = Double.NaN;
      }
    }
    return !(falling <= Math.sqrt(rising))
        ? Double.NaN
        : flat <= Math.sqrt(rising) ? rising : Double.POSITIVE_INFINITY;
  }

  /** The share of each parameter's variance that a displacement makes up. */
  static double[] shares(double[] displacement, double[] errors) {
    return Vectors.squares(
        Vectors.of(errors.length, i -> displacement[i] == 0 ? 0 : displacement[i] / errors[i]));
  }

  /** Those shares, over the largest of them. */
  static double[] relativeShares(double[] displacement, double[] errors) {
    double[] shares = shares(displacement, errors);
    double largest = Vectors.largest(shares);
    return Vectors.of(
        shares.length, i -> shares[i] == 0 ? 0 : shares[i] == largest ? 1 : shares[i] / largest);
  }
}
