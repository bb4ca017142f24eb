package org.jiterate.profile;

import java.util.Arrays;
import org.jiterate.numeric.Vectors;

/**
 * What a fit knows at one point, and hands on to the next fit.
 *
 * @param sample the point
 * @param gradients the gradient of each quantity in the parameters
 * @param metric the second derivatives of χ² + ΣλX, without those of any quadratic term
 */
record LocalModel(Sample sample, double[][] gradients, Metric metric) {
  double[] at() {
    return sample.at();
  }

  /** Returns the gradient of a weighted sum of the quantities. */
  double[] gradient(double[] weights) {
    double[] sum = new double[at().length];
    for (int q = 0; q < weights.length; q++) {
      if (weights[q] != 0) {
        Vectors.add(sum, weights[q], gradients[q]);
      }
    }
    return sum;
  }

  boolean isFinite() {
    return Arrays.stream(gradients).allMatch(Vectors::isFinite);
  }

  LocalModel with(Metric other) {
    return new LocalModel(sample, gradients, other);
  }
}
