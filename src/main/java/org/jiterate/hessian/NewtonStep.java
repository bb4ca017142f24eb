package org.jiterate.hessian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.accuracy.MeasuredHessian;
import org.jiterate.hessian.stencil.Spectrum;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/** The move to the least χ² of a round's parabola within the limits, ignoring slopes of noise. */
final class NewtonStep {
  /** A slope counts from this multiple of its uncertainty, which makes it the noise's margin. */
  private static final double SIGNIFICANT = Noise.margin(1, 1) / Noise.uncertainty(1, 1);

  /**
   * A slope with no curvature is followed only to a limit within this many steps. It has no minimum
   * of its own, and would carry the centre to wherever rounding ends it.
   */
  private static final double MOST_STEPS_TO_A_LIMIT = 100;

  private final Spectrum spectrum;
  private final double[][] units;

  /** Along the unit vectors: the move, how well it is known, and the slopes that were ignored. */
  private final double[] move;

  private final double[] resolution;
  private final double[] ignored;
  private final double[] target;
  private final double drop;
  private final double unfollowedDrop;

  private NewtonStep(
      Frame frame,
      Spectrum spectrum,
      double[] slopes,
      double[] uncertainty,
      Bounds bounds,
      double noise) {
    this.spectrum = spectrum;
    int size = frame.size();
    double[] from = frame.origin().at();
    units = spectrum.unitVectors(frame.steps());
    double[] slopesHere = carriedToOrigin(frame, slopes, spectrum.matrix());
    double[] pull = new double[size];
    double[] free = new double[size];
    resolution = new double[size];
    ignored = new double[size];
    double flat =
        Math.max(spectrum.floor(), Noise.margin(noise, CentralDifference.SAGITTA_WEIGHTS));
    double unfollowed = 0;
    for (int k = 0; k < size; k++) {
      double[] vector = spectrum.vectors()[k];
      double oneStep = Math.sqrt(spectrum.floored(k));
      double slope = Vectors.dot(vector, slopesHere);
      double variance = 0;
      for (int i = 0; i < size; i++) {
        variance += vector[i] * uncertainty[i] * vector[i] * uncertainty[i];
      }
      resolution[k] = Math.sqrt(variance) / (2 * oneStep);
      boolean counts = Math.abs(slope) > SIGNIFICANT * Math.sqrt(variance);
      (counts ? pull : ignored)[k] = -slope / (2 * oneStep);
      free[k] = pull[k];
      // Within two steps a parabola has been seen, however slight its curvature.
      if (spectrum.floored(k) <= flat && Math.abs(pull[k]) > 2 * oneStep) {
        double reach = bounds.reach(from, Vectors.scaled(Math.signum(pull[k]), units[k]));
        boolean isStopped = reach <= MOST_STEPS_TO_A_LIMIT * oneStep;
        free[k] = isStopped ? Math.copySign(Math.min(reach, Math.abs(pull[k])), pull[k]) : 0;
        ignored[k] = isStopped ? 0 : oneStep;
        unfollowed += isStopped ? 0 : Math.abs(slope);
      }
    }
    Bounds.Projection inside =
        Bases.nearest(bounds, Vectors.plus(from, 1, Bases.displacement(free, units)), units);
    target = inside.at();
    move = Vectors.plus(free, 1, inside.offset());
    drop = Math.max(0, 2 * Vectors.dot(pull, move) - Vectors.dot(move, move));
    unfollowedDrop = unfollowed;
  }

  /** The step from a round's points as they are. */
  static NewtonStep early(Stencil stencil, StepRule rule, Bounds bounds) {
    CentralDifference[] axes = stencil.frame().axes();
    // The centre's noise, and the norm 2σ√n of a random matrix whose elements have two corners.
    double floor = rule.noise() * (1 + 1.6 * Math.sqrt(axes.length));
    double[] slopes = Arrays.stream(axes).mapToDouble(a -> a.slope() - a.cubic()).toArray();
    double[] uncertainty = new double[axes.length];
    Arrays.fill(uncertainty, Noise.uncertainty(rule.noise(), 1));
    Spectrum spectrum = Spectrum.of(stencil.cross().matrix(), floor);
    return new NewtonStep(stencil.frame(), spectrum, slopes, uncertainty, bounds, rule.noise());
  }

  /** The step from a last round's matrix and slopes. */
  static NewtonStep precise(MeasuredHessian hessian, StepRule rule, Bounds bounds) {
    return new NewtonStep(
        hessian.stencil().frame(),
        Spectrum.of(hessian.matrix(), rule.noise()),
        hessian.slopes(),
        hessian.slopeUncertainty(),
        bounds,
        rule.noise());
  }

  /** Whether a move by this many standard errors may change Φ, even where no cubic term shows. */
  static boolean mayChangeHessian(double distance, StepRule rule) {
    return Assessment.UNSEEN_CUBIC * distance > rule.goal() / 2;
  }

  private static double[] carriedToOrigin(Frame frame, double[] slopes, double[][] matrix) {
    if (!frame.isShifted()) {
      return slopes;
    }
    boolean[] oneSided = frame.oneSided();
    double[] change = Vectors.times(matrix, frame.shift());
    double[] carried = new double[slopes.length];
    Arrays.setAll(carried, k -> oneSided[k] ? slopes[k] - 2 * change[k] : slopes[k]);
    return carried;
  }

  Spectrum spectrum() {
    return spectrum;
  }

  /** The displacements along which χ² rises by 1. */
  double[][] units() {
    return units;
  }

  /** The move along them that cancels these slopes along the frame's axes. */
  double[] response(double[] slopes) {
    double[] z = Vectors.times(spectrum.vectors(), slopes);
    Arrays.setAll(z, k -> -z[k] / (2 * Math.sqrt(spectrum.floored(k))));
    return z;
  }

  double[] target() {
    return target;
  }

  double[] move() {
    return move;
  }

  /** The fall of χ² that the parabola predicts. */
  double drop() {
    return drop;
  }

  /** The further fall that the slopes within the noise predict. */
  double ignoredDrop() {
    return Vectors.dot(ignored, ignored);
  }

  /** The fall over one step along the slopes that have no curvature and meet no limit. */
  double unfollowedDrop() {
    return unfollowedDrop;
  }

  /** The length of the move, in standard errors. */
  double distance() {
    return Vectors.norm(move);
  }

  boolean isSignificant() {
    return IntStream.range(0, move.length)
        .anyMatch(k -> Math.abs(move[k]) > SIGNIFICANT * resolution[k]);
  }

  /** The size of the move along each axis, in steps. */
  double[] moveInSteps() {
    return inSteps(move);
  }

  /** How far the true minimum may lie from the start, along each axis, in steps. */
  double[] doubtInSteps() {
    double[] doubt = new double[move.length];
    Arrays.setAll(doubt, k -> Math.max(resolution[k], Math.abs(move[k]) + Math.abs(ignored[k])));
    return inSteps(doubt);
  }

  private double[] inSteps(double[] alongUnits) {
    double[] sizes = new double[alongUnits.length];
    for (int k = 0; k < sizes.length; k++) {
      double square = alongUnits[k] * alongUnits[k] / spectrum.floored(k);
      double[] vector = spectrum.vectors()[k];
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] += square * vector[i] * vector[i];
      }
    }
    Arrays.setAll(sizes, i -> Math.sqrt(sizes[i]));
    return sizes;
  }
}
