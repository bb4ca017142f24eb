package org.jiterate.engine;

import java.util.Optional;

/**
 * A jump in FCN's slope along one internal axis. At a distance t from it, FCN has risen by slope ·
 * t + weight · |t| + bend · t².
 *
 * @param axis the variable
 * @param length a distance over which that formula was seen to hold
 * @param offset where the cusp lies, measured from the point at which it was sought
 * @param value FCN at the cusp
 */
record Cusp(
    int axis,
    double length,
    double offset,
    double value,
    double slope,
    double weight,
    double bend) {

  /** Each chord is this many times shorter than the last: a cusp's sagitta falls 4-fold, not 16. */
  private static final double SHORTER = 4;

  /** A cusp that makes less than this share of the sagitta is not told from a cubic term. */
  private static final double LEAST_SHARE = 0.1;

  /**
   * Fits the formula to the centre and two chords, and tests it on a third and shorter one, which
   * noise would fail.
   *
   * @param outer a chord through the point along the axis
   */
  static Optional<Cusp> seek(
      Objective objective, double[] point, double value, int axis, Chord outer) {
    double far = outer.step();
    double near = far / SHORTER;
    Chord inner = Chord.measure(objective, point, value, axis, near, outer.rounding());
    // Beyond the cusp, the odd part of the rise is slope · t − weight · offset.
    double slope = (outer.slope() * far - inner.slope() * near) / (far - near);
    double moment = (slope - inner.slope()) * near;
    // The even part is weight · t + bend · t² − weight · |offset|.
    double nearRate = (inner.sagitta() + Math.abs(moment)) / near;
    double farRate = (outer.sagitta() + Math.abs(moment)) / far;
    double bend = (farRate - nearRate) / (far - near);
    double weight = nearRate - bend * near;
    double offset = moment / weight;
    if (!(weight * far > LEAST_SHARE * Math.abs(outer.sagitta()) && Math.abs(offset) < near)) {
      return Optional.empty();
    }
    double[] tip = point.clone();
    tip[axis] += offset;
    double tipValue = objective.at(tip);
    double length = near / SHORTER;
    Chord test = Chord.measure(objective, tip, tipValue, axis, length, outer.rounding());
    double excess = test.sagitta() - bend * length * length;
    return Math.abs(excess / (weight * length) - 1) < 0.5
        ? Optional.of(new Cusp(axis, far, offset, tipValue, test.slope(), weight, bend))
        : Optional.empty();
  }

  double rise(double distance) {
    return (slope + bend * distance) * distance + weight * Math.abs(distance);
  }
}
