package org.jiterate.hessian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.shape.Relaxation;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * The move to the least χ² of a round's parabola within the limits, ignoring slopes of noise.
 *
 * @param move the move along the relaxation's units; {@code resolution} is how well that is known
 * @param ignored the further move that the slopes within the noise call for
 * @param drop the fall of χ² that the parabola predicts
 * @param unfollowedDrop the fall over one step along slopes that have no curvature and meet no
 *     limit
 */
record NewtonStep(
    Frame frame,
    Relaxation relaxation,
    double[] target,
    double[] move,
    double[] resolution,
    double[] ignored,
    double drop,
    double unfollowedDrop) {
  /** A slope counts from this multiple of its uncertainty, which makes it the noise's margin. */
  private static final double SIGNIFICANT = Noise.margin(1, 1) / Noise.uncertainty(1, 1);

  /**
   * A slope with no curvature is followed only to a limit within this many steps. It has no minimum
   * of its own, and would carry the centre to wherever rounding ends it.
   */
  private static final double MOST_STEPS_TO_A_LIMIT = 100;

  /** On a curved valley's wall, as in a parton fit, Φ changes this many times as fast as usual. */
  private static final double CURVED_VALLEY = 20;

  /** Higher orders leave the elements of an early round right to about one part in this many. */
  private static final double MOST_CANCELLATION = 300;

  /** The step from a round's points as they are. */
  static NewtonStep early(Chi2Function chi2, Stencil stencil, StepRule rule) {
    CentralDifference[] axes = stencil.frame().axes();
    // The centre's noise, and the norm 2σ√n of a random matrix whose elements have two corners.
    Spectrum spectrum =
        Spectrum.of(stencil.matrix(), rule.noise() * (1 + 1.6 * Math.sqrt(axes.length)));
    double[] slopes = Arrays.stream(axes).mapToDouble(a -> a.slope() - a.cubic()).toArray();
    double[] uncertainty = Vectors.filled(axes.length, Noise.uncertainty(rule.noise(), 1));
    return of(chi2, stencil.frame(), spectrum, slopes, uncertainty, rule.noise());
  }

  /** The step from the slope along each axis at its own centre, and the uncertainty of that. */
  static NewtonStep of(
      Chi2Function chi2,
      Frame frame,
      Spectrum spectrum,
      double[] slopes,
      double[] uncertainty,
      double noise) {
    int size = frame.size();
    double[] from = frame.origin().at();
    double[][] units = spectrum.unitVectors(frame.steps());
    double[] change = frame.isShifted() ? Vectors.times(spectrum.matrix(), frame.shift()) : slopes;
    double[] atOrigin =
        Vectors.of(size, k -> frame.isOneSided(k) ? slopes[k] - 2 * change[k] : slopes[k]);
    double[] pull = new double[size];
    double[] free = new double[size];
    double[] resolution = new double[size];
    double[] ignored = new double[size];
    double flat =
        Math.max(spectrum.floor(), Noise.margin(noise, CentralDifference.SAGITTA_WEIGHTS));
    double unfollowed = 0;
    for (int k = 0; k < size; k++) {
      double oneStep = Math.sqrt(spectrum.floored(k));
      double slope = Vectors.dot(spectrum.vectors()[k], atOrigin);
      double spread =
          Math.sqrt(
              Vectors.dot(Vectors.squares(spectrum.vectors()[k]), Vectors.squares(uncertainty)));
      resolution[k] = spread / (2 * oneStep);
      (Math.abs(slope) > SIGNIFICANT * spread ? pull : ignored)[k] = -slope / (2 * oneStep);
      free[k] = pull[k];
      // Within two steps a parabola has been seen, however slight its curvature.
      if (spectrum.floored(k) <= flat && Math.abs(pull[k]) > 2 * oneStep) {
        double reach = chi2.bounds().reach(from, Vectors.scaled(Math.signum(pull[k]), units[k]));
        boolean isStopped = reach <= MOST_STEPS_TO_A_LIMIT * oneStep;
        free[k] = isStopped ? Math.copySign(Math.min(reach, Math.abs(pull[k])), pull[k]) : 0;
        ignored[k] = isStopped ? 0 : oneStep;
        unfollowed += isStopped ? 0 : Math.abs(slope);
      }
    }
    Bounds.Projection inside =
        chi2.bounds().nearest(Vectors.plus(from, 1, Bases.displacement(free, units)), units);
    double[] move = Vectors.plus(free, 1, inside.offset());
    double drop = Math.max(0, 2 * Vectors.dot(pull, move) - Vectors.dot(move, move));
    Relaxation relaxation = new Relaxation(chi2, frame.steps(), spectrum, units);
    return new NewtonStep(
        frame, relaxation, inside.at(), move, resolution, ignored, drop, unfollowed);
  }

  /** Whether a move by this many standard errors may change Φ, even where no cubic term shows. */
  static boolean mayChangeHessian(double distance, StepRule rule) {
    return Assessment.UNSEEN_CUBIC * distance > rule.goal() / 2;
  }

  /** The same if χ² is a curved valley, which one corner for each pair cannot rule out. */
  static boolean mayChangeCurvedHessian(double distance, StepRule rule) {
    return mayChangeHessian(CURVED_VALLEY * distance, rule);
  }

  Spectrum spectrum() {
    return relaxation.spectrum();
  }

  /** What the round gives for the free parameters, before it is judged. */
  Estimate estimate() {
    Convexity[] convexities = new Convexity[move.length];
    Arrays.setAll(convexities, spectrum()::convexity);
    return Estimate.unjudged(new Directions(relaxation.units(), convexities), target.length, drop);
  }

  /** The units along which χ² curves downward by more than a poor basis could make it seem to. */
  double[][] clearlyFalling() {
    Spectrum spectrum = spectrum();
    int[] falling =
        Vectors.where(
            move.length,
            k ->
                spectrum.convexity(k) == Convexity.FALLING
                    && spectrum.cancellation(k) < MOST_CANCELLATION);
    return Vectors.rows(falling.length, k -> relaxation.units()[falling[k]]);
  }

  /** The units that this round gives for the other parameters, once these are held. */
  double[][] unitsHolding(int[] parameters) {
    // Each step carries its own coordinates through the rotations, to take M along.
    int count = target.length;
    double[][] steps = frame.steps();
    double[][] tagged =
        Vectors.rows(steps.length, k -> Arrays.copyOf(steps[k], count + steps.length));
    IntStream.range(0, steps.length).forEach(k -> tagged[k][count + k] = 1);
    double[][] turned =
        Arrays.copyOfRange(Bases.triangularIn(parameters, tagged), parameters.length, steps.length);
    double[][] coordinates =
        Vectors.rows(turned.length, k -> Arrays.copyOfRange(turned[k], count, turned[k].length));
    return spectrum()
        .within(coordinates)
        .unitVectors(Vectors.rows(turned.length, k -> Arrays.copyOf(turned[k], count)));
  }

  /** The length of the move, in standard errors. */
  double distance() {
    return Vectors.norm(move);
  }

  boolean isSignificant() {
    return IntStream.range(0, move.length)
        .anyMatch(k -> Math.abs(move[k]) > SIGNIFICANT * resolution[k]);
  }

  /** How far the true minimum may lie from the start, along each axis, in steps. */
  double[] doubtInSteps() {
    return inSteps(
        Vectors.of(
            move.length, k -> Math.max(resolution[k], Math.abs(move[k]) + Math.abs(ignored[k]))));
  }

  /** The size along each axis, in steps, of a move along the units. */
  double[] inSteps(double[] alongUnits) {
    double[] squares = new double[alongUnits.length];
    for (int k = 0; k < squares.length; k++) {
      double square = alongUnits[k] * alongUnits[k] / spectrum().floored(k);
      Vectors.add(squares, square, Vectors.squares(spectrum().vectors()[k]));
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }
}
