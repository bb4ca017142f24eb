package org.jiterate.hessian;

import java.util.Arrays;

/** Follows a Newton step as far as χ² is seen to fall by more than its noise. */
final class Descent {
  /** A smaller predicted fall, over the noise, cannot be told from chance. */
  static final double VISIBLE_DROP = 8;

  private static final int MAX_TRIES = 12;
  private static final int MAX_CORRECTIONS = 8;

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
    boolean roseBefore = false;
    for (int i = 0; i < MAX_TRIES && fraction * step.drop() > VISIBLE_DROP * noise; i++) {
      Point trial = objective.point(fraction == 1 ? step.target() : straight(fraction));
      double expected = step.drop() * fraction * (2 - fraction);
      if (Math.abs(fall(trial) + step.drop() * fraction * fraction) < expected / 5) {
        // χ² rose as from a minimum. If it does so twice, the slope was a cubic term's doing.
        if (roseBefore) {
          break;
        }
        roseBefore = true;
        fraction /= 3;
        continue;
      }
      if (Math.abs(fall(trial) - expected) <= expected / 20 + 4 * noise
          && fall(trial) > 4 * noise) {
        return trial;
      }
      trial = valleyFloor(trial);
      if (fall(trial) > Math.max(4 * noise, expected / 10)) {
        return fall(trial) > 1.05 * expected + 4 * noise ? beyond(trial, fraction) : trial;
      }
      fraction /= Double.isNaN(trial.value()) || fall(trial) < -100 * expected ? 10 : 3;
    }
    return start;
  }

  private double[] straight(double fraction) {
    return Vectors.plus(start.at(), fraction, Vectors.plus(step.target(), -1, start.at()));
  }

  private double fall(Point point) {
    return start.value() - point.value();
  }

  /** χ² fell more than the parabola, so the step doubles, bending as the valley has so far. */
  private Point beyond(Point first, double firstFraction) {
    Point best = first;
    double fraction = firstFraction;
    for (int i = 0; i < MAX_TRIES; i++, fraction *= 2) {
      double[] bend = Vectors.plus(best.at(), -1, straight(fraction));
      Point next = valleyFloor(objective.point(Vectors.plus(straight(2 * fraction), 4, bend)));
      if (!(next.value() < best.value() - 4 * noise)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /**
   * A straight step leaves a curved valley, on whose wall the soft curvature is false. Steps across
   * the move come back to the floor, at 2n calls each.
   */
  private Point valleyFloor(Point onTheWall) {
    Point best = onTheWall;
    for (int i = 0; i < MAX_CORRECTIONS && frame.size() > 1 && !Double.isNaN(best.value()); i++) {
      double[] across = newtonStepAcross(best);
      double expected = Vectors.dot(across, across);
      if (!(expected > VISIBLE_DROP * noise + 1e-8 * step.drop() && Double.isFinite(expected))) {
        break;
      }
      double[] direction = Vectors.combine(across, step.units());
      Point next = objective.point(Vectors.plus(best.at(), 1, direction));
      double curvature = (next.value() - best.value()) / expected + 2;
      if (curvature > 0.1 && Math.abs(curvature - 1) > 0.01) {
        next = objective.point(Vectors.plus(best.at(), 1 / curvature, direction));
      }
      if (!(next.value() < best.value() - 4 * noise)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private double[] newtonStepAcross(Point from) {
    double[] slopes =
        Arrays.stream(Lines.near(objective, from, frame.steps()))
            .mapToDouble(Axis::slope)
            .toArray();
    double[] across = Vectors.times(step.spectrum().vectors(), slopes);
    for (int k = 0; k < across.length; k++) {
      across[k] /= -2 * Math.sqrt(step.spectrum().floored(k));
    }
    // The short axes are the curved ones, so the valley runs along their part of the move.
    double[] weighted = new double[across.length];
    Arrays.setAll(weighted, k -> step.move()[k] / step.spectrum().floored(k));
    double[] heading = Vectors.scaled(1 / Vectors.norm(weighted), weighted);
    Vectors.add(across, -Vectors.dot(across, heading), heading);
    return across;
  }
}
