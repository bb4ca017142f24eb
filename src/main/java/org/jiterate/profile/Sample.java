package org.jiterate.profile;

/** A point and its quantities: χ² first, then each observable. Neither array is ever changed. */
final class Sample {
  final double[] point;
  final double[] values;

  Sample(double[] point, double[] values) {
    this.point = point;
    this.values = values;
  }

  double chi2() {
    return values[0];
  }
}
