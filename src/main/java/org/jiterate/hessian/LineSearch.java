package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/** Follows a Newton step as far as χ² is seen to fall by more than its noise. */
final class LineSearch {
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

  /** The factor by which a step that fails is cut; the square of it if χ² is far off. */
  private static final double BACKTRACK = 3;

  /** Far off: χ² has risen by this many times the predicted fall. */
  private static final double FAR_OFF = 100;

  private final Chi2Function chi2;
  private final Evaluation start;
  private final Frame frame;
  private final NewtonStep step;
  private final double noise;

  private LineSearch(Chi2Function chi2, Frame frame, NewtonStep step, double noise) {
    this.chi2 = chi2;
    this.frame = frame;
    this.step = step;
    this.noise = noise;
    start = frame.origin();
  }

  /** Returns the state at a lower point, or else where it was. */
  static IterationState descend(
      Chi2Function chi2, IterationState state, Frame frame, NewtonStep step) {
    if (step.drop() <= state.incumbent().jumpAhead()
        || !Noise.isAbove(step.drop(), state.noise())) {
      return state;
    }
    LineSearch search = new LineSearch(chi2, frame, step, state.noise());
    Evaluation target = chi2.point(step.target());
    double excess = step.drop() - search.fall(target);
    return search.fall(target) < 0 && Jump.explains(search::excessAt, excess, state.noise())
        ? state.with(state.incumbent().beforeJump(excess))
        : state.movedTo(search.backtrack(target));
  }

  private Evaluation backtrack(Evaluation target) {
    double fraction = 1;
    boolean roseBefore = false;
    double margin = Noise.margin(noise, 1);
    for (int i = 0; i < MAX_TRIES && Noise.isAbove(fraction * step.drop(), noise); i++) {
      Evaluation trial = i == 0 ? target : chi2.point(straight(fraction));
      double expected = expected(fraction);
      if (Math.abs(fall(trial) + step.drop() * fraction * fraction) < 2 * SUFFICIENT * expected) {
        // χ² rose as from a minimum. If it does so twice, the slope was a cubic term's doing.
        if (roseBefore) {
          break;
        }
        roseBefore = true;
        fraction /= BACKTRACK;
        continue;
      }
      if (Math.abs(fall(trial) - expected) <= AS_PREDICTED * expected + margin
          && fall(trial) > margin) {
        return trial;
      }
      trial = valleyFloor(trial);
      if (fall(trial) > Math.max(margin, SUFFICIENT * expected)) {
        return trial;
      }
      fraction /= fall(trial) >= -FAR_OFF * expected ? BACKTRACK : BACKTRACK * BACKTRACK;
    }
    return start;
  }

  private double expected(double fraction) {
    return step.drop() * fraction * (2 - fraction);
  }

  private double excessAt(double fraction) {
    return expected(fraction) - fall(chi2.point(straight(fraction)));
  }

  private double[] straight(double fraction) {
    return Vectors.plus(start.at(), fraction, Vectors.plus(step.target(), -1, start.at()));
  }

  private double fall(Evaluation point) {
    return start.value() - point.value();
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
      if (!Noise.isAbove(expected - LEAST_GAIN * step.drop(), noise)
          || Double.isInfinite(expected)) {
        break;
      }
      double[] direction = Bases.displacement(across, step.units());
      Evaluation next = chi2.point(Vectors.plus(best.at(), 1, direction));
      // The wall's own curvature, over the round's. If they differ by 1%, so does the right step.
      double curvature = (next.value() - best.value()) / expected + 2;
      if (curvature > SUFFICIENT && Math.abs(curvature - 1) > 0.01) {
        next = chi2.point(Vectors.plus(best.at(), 1 / curvature, direction));
      }
      if (!Noise.isAbove(best.value() - next.value(), noise)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private double[] newtonStepAcross(Evaluation from) {
    double[] across =
        step.response(
            Arrays.stream(CentralDifference.measure(chi2, k -> from, frame.steps()))
                .mapToDouble(CentralDifference::slope)
                .toArray());
    // The short axes are the curved ones, so the valley runs along their part of the move.
    double[] weighted = new double[across.length];
    Arrays.setAll(weighted, k -> step.move()[k] / step.spectrum().floored(k));
    double[] heading = Vectors.scaled(1 / Vectors.norm(weighted), weighted);
    Vectors.add(across, -Vectors.dot(across, heading), heading);
    return across;
  }
}
