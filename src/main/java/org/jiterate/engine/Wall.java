package org.jiterate.engine;

import java.util.Optional;

/**
 * A steep penalty to one side along an internal axis, as programs write in place of a limit.
 *
 * @param axis the variable
 * @param inwards a short step away from the wall, with its sign
 * @param offset where the foot of the wall lies, measured from the point at which it was sought
 * @param value FCN at the foot
 */
record Wall(int axis, double inwards, double offset, double value) {
  private static final int HALVINGS = 10;

  /** The foot is within this share of the short step from the wall, with one halving to spare. */
  private static final double GAP = Math.scalb(2.0, -HALVINGS);

  /** The second look is this share of the first, which still shows a steep quadratic penalty. */
  private static final double CLOSE = 0.1;

  /** A wall rises this many times more than FCN changes on the other side. */
  private static final double STEEPNESS = 100;

  /** Looks this far to either side. A smooth slope is never so one-sided at two scales. */
  static Optional<Wall> seek(
      Objective objective, double[] point, double value, int axis, double length) {
    Chord chord = Chord.measure(objective, point, value, axis, length, 0);
    double inwards = chord.ahead() > chord.behind() ? -length : length;
    if (!isOneSided(chord.ahead(), chord.behind()) && !isOneSided(chord.behind(), chord.ahead())) {
      return Optional.empty();
    }
    double gentle = 2 * Math.abs(Math.min(chord.ahead(), chord.behind()));
    double offset = 0;
    double footValue = value;
    for (int halving = 1; halving <= HALVINGS; halving++) {
      double trial = offset - Math.scalb(inwards, -halving);
      double there = objective.shifted(point, axis, trial);
      if (there <= footValue + Math.scalb(gentle, -halving)) {
        offset = trial;
        footValue = there;
      }
    }
    double[] foot = point.clone();
    foot[axis] += offset;
    Chord close = Chord.measure(objective, foot, footValue, axis, CLOSE * inwards, 0);
    return isOneSided(close.behind(), close.ahead())
        ? Optional.of(new Wall(axis, inwards, offset, footValue))
        : Optional.empty();
  }

  /**
   * Returns FCN's rise over a step from this point that would just cross the wall from its foot.
   */
  double height(Objective objective, double[] point) {
    return objective.shifted(point, axis, -GAP * inwards) - objective.at(point);
  }

  private static boolean isOneSided(double outerRise, double innerRise) {
    return outerRise > STEEPNESS * Math.abs(innerRise) && innerRise != 0;
  }
}
