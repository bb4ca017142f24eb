package org.jiterate.profile;

/**
 * Two samples along one axis, and the parabola through them and the point itself.
 *
 * @param origin the point
 * @param a where the first sample is, in lengths of the axis
 * @param atA the first sample
 * @param b where the second is: at −a, or at 2a beside a limit
 * @param atB the second sample
 */
record Line(Sample origin, double a, Sample atA, double b, Sample atB) {
  /**
   * Returns a and b for a wanted step. Twice each is inside the limits, so that the sum of the
   * steps along two axes is too.
   */
  static double[] nodes(Box box, double[] point, double[] axis, double step) {
    double ahead = box.room(point, axis, 1);
    double behind = box.room(point, axis, -1);
    double central = Math.min(step, Math.min(ahead, behind) / 2);
    double oneSided = Math.min(step, Math.max(ahead, behind) / 4);
    if (central >= oneSided / 2) {
      return new double[] {central, -central};
    }
    double a = ahead >= behind ? oneSided : -oneSided;
    return new double[] {a, 2 * a};
  }

  /** Returns half the second derivative of each quantity. */
  double[] curvatures() {
    return Vectors.times(1 / (a - b), Vectors.plus(chord(atA, a), -1, chord(atB, b)));
  }

  double[] slopes() {
    return Vectors.plus(chord(atA, a), -a, curvatures());
  }

  double slope(Objective objective) {
    return Vectors.dot(objective.multipliers(origin), slopes());
  }

  /** Returns half the objective's second derivative; NaN where it is undefined. */
  double curvature(Objective objective) {
    double[] slopes = slopes();
    double curvature =
        Vectors.dot(objective.multipliers(origin), curvatures())
            + objective.stiffness(slopes, slopes);
    return Double.isFinite(curvature) ? curvature : Double.NaN;
  }

  private double[] chord(Sample sample, double node) {
    return Vectors.times(1 / node, Vectors.plus(sample.values, -1, origin.values));
  }
}
