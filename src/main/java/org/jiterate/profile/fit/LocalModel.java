package org.jiterate.profile.fit;

import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Vectors;

/**
 * What a fit knows at one point, and hands on to the next fit.
 *
 * @param gradients the gradient of each quantity in the parameters
 * @param metric the second derivatives of χ² + ΣλX, without those of any quadratic term
 */
public record LocalModel(Sample sample, double[][] gradients, Metric metric) {
  /** Returns the variable parameters. */
  public double[] at() {
    return sample.at();
  }

  /** Returns the gradient of a weighted sum of the quantities. */
  public double[] gradient(double[] weights) {
    double[] sum = new double[at().length];
    for (int q : Vectors.where(weights.length, q -> weights[q] != 0)) {
      Vectors.add(sum, weights[q], gradients[q]);
    }
    return sum;
  }

  /** Returns whether every gradient is finite. */
  public boolean isFinite() {
    return Vectors.isFinite(gradients);
  }

  /** Returns the same point and gradients with another metric. */
  public LocalModel with(Metric other) {
    return new LocalModel(sample, gradients, other);
  }

  /** Returns these gradients and this metric as a guess for another point. */
  public LocalModel movedTo(Sample other) {
    return new LocalModel(other, gradients, metric);
  }
}
