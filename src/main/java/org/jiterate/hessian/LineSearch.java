package org.jiterate.hessian;

import org.jiterate.hessian.shape.Jump;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/** Follows a Newton step as far as χ² is seen to fall by more than its noise. */
record LineSearch(Chi2Function chi2, NewtonStep step, double noise) {
  /** Enough to cut a step by five decades. */
  private static final int MAX_TRIES = 12;

  /** A return to the valley's floor gains about a digit each time, of the 8 that are asked. */
  private static final int MAX_CORRECTIONS = 8;

  /** A correction that gains less than this share of the whole fall is not worth its 2n calls. */
  private static final double LEAST_GAIN = 1e-8;

  /** χ² follows the parabola if its fall is within this share of the predicted one. */
  private static final double AS_PREDICTED = 0.05;

  /** Armijo's condition: a step stands if it gains this share of the predicted fall. */
  private static final double SUFFICIENT = 0.1;

  /** A step that fails is cut by this factor; twice, if χ² rose by 100 times the predicted fall. */
  private static final double BACKTRACK = 3;

  /** Returns the state at a lower point, or else where it was. */
  IterationState descend(IterationState state) {
    if (step.drop() <= state.best().jumpAhead() || !Noise.isAbove(step.drop(), noise)) {
      return state;
    }
    Evaluation target = chi2.point(step.target());
    double excess = step.drop() - fall(target);
    return fall(target) < 0 && Jump.explains(t -> expected(t) - fall(straight(t)), excess, noise)
        ? state.with(state.best().beforeJump(excess))
        : state.movedTo(
            new Leash(chi2, state.scales()).restrain(state.minimum(), backtrack(target)));
  }

  private Evaluation backtrack(Evaluation target) {
    double fraction = 1;
    int rises = 0;
    double margin = Noise.margin(noise, 1);
    for (int i = 0;
        i < MAX_TRIES && rises < 2 && Noise.isAbove(fraction * step.drop(), noise);
        i++) {
      Evaluation trial = i == 0 ? target : straight(fraction);
      double expected = expected(fraction);
      if (Math.abs(fall(trial) + step.drop() * fraction * fraction) < 2 * SUFFICIENT * expected) {
        // χ² rose as from a minimum. If it does so twice, the slope was a cubic term's doing.
        rises++;
      } else if (Math.abs(fall(trial) - expected) <= AS_PREDICTED * expected + margin
          && fall(trial) > margin) {
        return trial;
      } else {
        trial = valleyFloor(trial);
        if (fall(trial) > Math.max(margin, SUFFICIENT * expected)) {
          return trial;
        }
      }
      fraction /= fall(trial) >= -100 * expected ? BACKTRACK : BACKTRACK * BACKTRACK;
    }
    return step.frame().origin();
  }

  private double expected(double fraction) {
    return step.drop() * fraction * (2 - fraction);
  }

  private Evaluation straight(double fraction) {
    Evaluation start = step.frame().origin();
    return chi2.moved(start, fraction, Vectors.minus(step.target(), start.at()));
  }

  private double fall(Evaluation point) {
    return step.frame().origin().value() - point.value();
  }

  /**
   * A straight step leaves a curved valley, on whose wall the soft curvature is false. Steps across
   * the move come back to the floor, at 2n calls each.
   */
  private Evaluation valleyFloor(Evaluation onTheWall) {
    // The short axes are the curved ones, so the valley runs along their part of the move.
    double[] heading =
        Vectors.normalised(
            Vectors.of(step.move().length, k -> step.move()[k] / step.spectrum().floored(k)));
    Evaluation best = onTheWall;
    for (int i = 0; i < MAX_CORRECTIONS && heading.length > 1 && !Double.isNaN(best.value()); i++) {
      double[] across = step.relaxation().from(best.at());
      Vectors.add(across, -Vectors.dot(across, heading), heading);
      double expected = Vectors.dot(across, across);
      if (!Noise.isAbove(expected - LEAST_GAIN * step.drop(), noise)
          || Double.isInfinite(expected)) {
        break;
      }
      Evaluation next =
          chi2.lowestAlong(
              best, Bases.displacement(across, step.relaxation().units()), expected, 0.01);
      if (!Noise.isAbove(best.value() - next.value(), noise)) {
        break;
      }
      best = next;
    }
    return best;
  }
}
