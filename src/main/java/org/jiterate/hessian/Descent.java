package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** Follows a Newton step as far as χ² is seen to fall by more than its noise. */
final class Descent {
  /** A smaller predicted fall, over the noise, cannot be told from chance. */
  static final double VISIBLE_DROP = 8;

  private static final int MAX_TRIES = 12;
  private static final int MAX_CORRECTIONS = 8;

  private static final int BISECTIONS = 6;

  /** A lower step in χ² is numerical, as where an adaptive integral switches its intervals. */
  private static final double HIGHEST_JUMP = 1;

  private final RunState run;
  private final Chi2Function objective;
  private final Evaluation start;
  private final Frame frame;
  private final NewtonStep step;
  private final double noise;

  Descent(RunState run, Frame frame, NewtonStep step) {
    this.run = run;
    objective = run.objective;
    start = run.minimum;
    this.frame = frame;
    this.step = step;
    noise = run.survey.noise();
  }

  /** Returns a lower point, or else the start. */
  Evaluation run() {
    if (step.drop() <= run.jumpAhead) {
      return start;
    }
    double fraction = 1;
    boolean roseBefore = false;
    for (int i = 0; i < MAX_TRIES && fraction * step.drop() > VISIBLE_DROP * noise; i++) {
      Evaluation trial = objective.point(fraction == 1 ? step.target() : straight(fraction));
      double expected = expected(fraction);
      if (fraction == 1 && endsAtAJump(trial)) {
        return start;
      }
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

  private double expected(double fraction) {
    return step.drop() * fraction * (2 - fraction);
  }

  /**
   * A minimiser often stops at the foot of a jump. Creeping closer would only shorten the steps.
   */
  private boolean endsAtAJump(Evaluation target) {
    double height = expected(1) - fall(target);
    if (!(fall(target) < 0 && height > 100 * noise && height < HIGHEST_JUMP)) {
      return false;
    }
    double before = 0;
    double beyond = 1;
    double excessBefore = 0;
    double excessBeyond = height;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (before + beyond) / 2;
      double excess = expected(middle) - fall(objective.point(straight(middle)));
      if (excess < height / 2) {
        before = middle;
        excessBefore = excess;
      } else {
        beyond = middle;
        excessBeyond = excess;
      }
      if (!(excessBeyond - excessBefore > 0.7 * height)) {
        return false;
      }
    }
    run.jumpAhead = height;
    return true;
  }

  private double[] straight(double fraction) {
    return Vectors.plus(start.at(), fraction, Vectors.plus(step.target(), -1, start.at()));
  }

  private double fall(Evaluation point) {
    return start.value() - point.value();
  }

  /** χ² fell more than the parabola, so the step doubles, bending as the valley has so far. */
  private Evaluation beyond(Evaluation first, double firstFraction) {
    Evaluation best = first;
    double fraction = firstFraction;
    for (int i = 0; i < MAX_TRIES; i++, fraction *= 2) {
      double[] bend = Vectors.plus(best.at(), -1, straight(fraction));
      Evaluation next = valleyFloor(objective.point(Vectors.plus(straight(2 * fraction), 4, bend)));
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
  private Evaluation valleyFloor(Evaluation onTheWall) {
    Evaluation best = onTheWall;
    for (int i = 0; i < MAX_CORRECTIONS && frame.size() > 1 && !Double.isNaN(best.value()); i++) {
      double[] across = newtonStepAcross(best);
      double expected = Vectors.dot(across, across);
      if (!(expected > VISIBLE_DROP * noise + 1e-8 * step.drop() && Double.isFinite(expected))) {
        break;
      }
      double[] direction = Vectors.combine(across, step.units());
      Evaluation next = objective.point(Vectors.plus(best.at(), 1, direction));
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

  private double[] newtonStepAcross(Evaluation from) {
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
