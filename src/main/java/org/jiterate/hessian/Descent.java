package org.jiterate.hessian;

/** Follows a Newton step as far as χ² is seen to fall by more than its noise. */
final class Descent {
  /** A smaller predicted fall, over the noise, cannot be told from chance. */
  static final double VISIBLE_DROP = 8;

  private static final int MAX_TRIES = 12;
  private static final int MAX_CORRECTIONS = 4;

  private final Objective objective;
  private final Point start;
  private final Frame frame;
  private final NewtonStep step;
  private final double noise;

  Descent(Objective objective, Point start, Frame frame, NewtonStep step, double noise) {
    this.objective = objective;
    this.start = start;
    this.frame = frame;
    this.step = step;
    this.noise = noise;
  }

  /** Returns a lower point, or else the start. */
  Point run() {
    double fraction = 1;
    for (int i = 0; i < MAX_TRIES && fraction * step.drop() > VISIBLE_DROP * noise; i++) {
      Point trial = at(fraction);
      double expected = step.drop() * fraction * (2 - fraction);
      if (fall(trial) < -3 * expected) {
        trial = backToValleyFloor(trial);
      }
      if (fall(trial) > Math.max(4 * noise, expected / 10)) {
        return fraction == 1 && fall(trial) > 1.1 * expected + 4 * noise ? beyond(trial) : trial;
      }
      if (Math.abs(fall(trial) + step.drop() * fraction * fraction) < expected / 5) {
        // χ² rose as from a minimum, so the slope was a cubic term's doing.
        break;
      }
      fraction /= Double.isNaN(trial.value()) || fall(trial) < -100 * expected ? 10 : 3;
    }
    return start;
  }

  private Point at(double fraction) {
    double[] whole = Vectors.plus(step.target(), -1, start.at());
    return objective.point(
        fraction == 1 ? step.target() : Vectors.plus(start.at(), fraction, whole));
  }

  private double fall(Point point) {
    return start.value() - point.value();
  }

  /** χ² fell more than a parabola would, so it may go on falling. */
  private Point beyond(Point first) {
    Point best = first;
    for (int doubling = 1; doubling <= MAX_TRIES; doubling++) {
      Point next = at(1 << doubling);
      if (!(next.value() < best.value() - 4 * noise)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** A straight step leaves a curved valley; steps across the move come back, at 2n calls each. */
  private Point backToValleyFloor(Point onTheWall) {
    int size = frame.size();
    double[] heading = Vectors.scaled(1 / step.distance(), step.move());
    Point best = onTheWall;
    for (int i = 0; i < MAX_CORRECTIONS && size > 1 && fall(best) <= 0; i++) {
      double[] ends = objective.bothWays(best.at(), frame.steps(), 1);
      double[] slopes = new double[size];
      for (int k = 0; k < size; k++) {
        slopes[k] = (ends[2 * k] - ends[2 * k + 1]) / 2;
      }
      double[] across = Vectors.times(step.spectrum().vectors(), slopes);
      for (int k = 0; k < size; k++) {
        across[k] /= -2 * Math.sqrt(step.spectrum().floored(k));
      }
      Vectors.add(across, -Vectors.dot(across, heading), heading);
      if (!Double.isFinite(Vectors.norm(across))) {
        break;
      }
      Point next =
          objective.point(Vectors.plus(best.at(), 1, Vectors.combine(across, step.units())));
      if (!(fall(next) > fall(best) / 2)) {
        break;
      }
      best = next;
    }
    return best;
  }
}
