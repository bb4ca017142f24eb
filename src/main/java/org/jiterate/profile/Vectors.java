package org.jiterate.profile;

import java.util.Random;

/** Arithmetic on plain arrays. */
final class Vectors {
  private Vectors() {}

  static void addTo(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  static double[] plus(double[] base, double factor, double[] term) {
    double[] sum = base.clone();
    addTo(sum, factor, term);
    return sum;
  }

  static double[] times(double factor, double[] vector) {
    return plus(new double[vector.length], factor, vector);
  }

  /** Returns Σ wᵢvᵢ. A value with weight 0 is left out, so it may be NaN. */
  static double dot(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        sum += weights[i] * values[i];
      }
    }
    return sum;
  }

  static double norm(double[] vector) {
    double norm = 0;
    for (double element : vector) {
      norm = Math.hypot(norm, element);
    }
    return norm;
  }

  static double distance(double[] a, double[] b) {
    double[] difference = plus(a, -1, b);
    return Math.sqrt(dot(difference, difference));
  }

  static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }

  /** Returns a unit vector that no symmetry of the problem singles out. */
  static double[] randomDirection(int size, Random random) {
    double[] direction = new double[size];
    for (int i = 0; i < size; i++) {
      direction[i] = random.nextGaussian();
    }
    return times(1 / norm(direction), direction);
  }
}
