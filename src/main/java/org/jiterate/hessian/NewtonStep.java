package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** The move to the least χ² of a round's parabola within the limits, ignoring slopes of noise. */
final class NewtonStep {
  /** A slope counts from this multiple of its uncertainty: 4 standard deviations of noise. */
  private static final double SIGNIFICANT = 4 / Extrapolation.COVERAGE;

  private final Spectrum spectrum;
  private final double[][] units;

  /** Along the unit vectors: the move, how well it is known, and the slopes that were ignored. */
  private final double[] move;

  private final double[] resolution;
  private final double[] ignored;
  private final double[] target;
  private final double drop;

  NewtonStep(
      Evaluation from,
      Frame frame,
      Spectrum spectrum,
      double[] slopes,
      double[] uncertainty,
      Bounds bounds) {
    this.spectrum = spectrum;
    int size = frame.size();
    units = spectrum.unitVectors(frame.steps());
    double[] slopesHere = slopesAt(from, frame, slopes, spectrum.matrix());
    double[] free = new double[size];
    resolution = new double[size];
    ignored = new double[size];
    for (int k = 0; k < size; k++) {
      double[] vector = spectrum.vectors()[k];
      double perUnit = 1 / (2 * Math.sqrt(spectrum.floored(k)));
      double slope = Vectors.dot(vector, slopesHere);
      double variance = 0;
      for (int i = 0; i < size; i++) {
        variance += vector[i] * uncertainty[i] * vector[i] * uncertainty[i];
      }
      resolution[k] = Math.sqrt(variance) * perUnit;
      boolean counts = Math.abs(slope * perUnit) > SIGNIFICANT * resolution[k];
      (counts ? free : ignored)[k] = -slope * perUnit;
    }
    Bounds.Projection inside =
        bounds.nearest(Vectors.plus(from.at(), 1, Vectors.combine(free, units)), units);
    target = inside.at();
    move = Vectors.plus(free, 1, inside.offset());
    drop = Math.max(0, 2 * Vectors.dot(free, move) - Vectors.dot(move, move));
  }

  /** Carries the slopes from the frame's centre, which a limit may have moved, to the point. */
  private static double[] slopesAt(
      Evaluation point, Frame frame, double[] slopes, double[][] matrix) {
    double[] centre = frame.centre().at();
    if (Arrays.equals(point.at(), centre)) {
      return slopes;
    }
    double[] offCentre =
        Vectors.times(Inverse.of(frame.steps()), Vectors.plus(point.at(), -1, centre));
    return Vectors.plus(slopes, 2, Vectors.times(matrix, offCentre));
  }

  Spectrum spectrum() {
    return spectrum;
  }

  /** The displacements along which χ² rises by 1. */
  double[][] units() {
    return units;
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

  /** The further fall that the ignored slopes predict. */
  double ignoredDrop() {
    return Vectors.dot(ignored, ignored);
  }

  /** The length of the move, in standard errors. */
  double distance() {
    return Vectors.norm(move);
  }

  boolean isSignificant() {
    for (int k = 0; k < move.length; k++) {
      if (Math.abs(move[k]) > SIGNIFICANT * resolution[k]) {
        return true;
      }
    }
    return false;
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
