package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Vectors;

/**
 * What the fits for one point share: the limits and the noise as far as they are known, and the
 * tolerances and difference steps that follow.
 */
final class Workspace {
  /** A fit may end this share of the resolution above its minimum, which is 0.05% of an error. */
  private static final double TOLERANCE = 1e-3;

  /** Further digits cost a small fit few calls, so its share is this times n², if that is less. */
  private static final double TOLERANCE_PER_PAIR = 1e-5;

  /** The resolution is at least this share of the level. */
  static final double FINEST = 1e-4;

  /** A line search cannot see a fall of less than this many times the noise. */
  private static final double VISIBLE_FALL = 3;

  /** A sagitta of this times √n·σ keeps the noise of the matrix's eigenvalues to about 0.2. */
  private static final double SAGITTA_IN_NOISE = 20;

  /** An axis that rises by less than the level over this many errors counts as flat. */
  private static final double FLAT_LENGTH = 1e4;

  /** One point's matrices may take this many calls, or 3n² if that is more. */
  private static final long CALLS_FOR_MATRICES = 15_000;

  final Sampler sampler;
  final Minimiser minimiser;
  final ProfileStart start;
  final Metric startMetric;
  final double level;
  final int size;

  private final double[] noise;
  private final List<Wall> walls = new ArrayList<>();
  private double[] stillAxes;
  private Bounds bounds;
  private double resolution;
  private boolean rough;
  private long callsForMatrices;

  /** Starts from what ITERATE knows, with tolerances for a rise of {@code level}. */
  Workspace(Sampler sampler, Minimiser minimiser, ProfileStart start, double level) {
    this.sampler = sampler;
    this.minimiser = minimiser;
    this.start = start;
    this.level = level;
    noise = Vectors.scaled(start.quality().noise(), Vectors.unit(sampler.quantities(), 0));
    startMetric = new Metric(start.axes());
    size = start.axes().length;
    stillAxes = new double[size];
    bounds = start.space().bounds();
    resolution = level;
    rough = !start.quality().accurate();
    callsForMatrices = Math.max(CALLS_FOR_MATRICES, 3L * size * size);
  }

  /** Returns a workspace for another point, whose findings this one will not inherit. */
  Workspace fork(double otherLevel) {
    Workspace fork = new Workspace(sampler, minimiser, start, otherLevel);
    System.arraycopy(noise, 0, fork.noise, 0, noise.length);
    walls.forEach(fork::add);
    return fork;
  }

  Bounds bounds() {
    return bounds;
  }

  List<Wall> walls() {
    return walls;
  }

  /** Takes a wall as a limit from now on. */
  void add(Wall wall) {
    walls.add(wall);
    bounds = bounds.withLimit(wall.parameter(), wall.value(), wall.isAbove());
  }

  /** Returns from + factor·step, with each parameter stopped at its limits. */
  double[] moved(double[] from, double factor, double[] step) {
    return bounds.clamp(Vectors.plus(from, factor, step));
  }

  /** Returns the point within the limits that is nearest to from + factor·step in the metric. */
  double[] projected(double[] from, double factor, double[] step, Metric metric) {
    double[] target = Vectors.plus(from, factor, step);
    return bounds.contains(target) ? target : bounds.nearest(target, metric.axes).at();
  }

  /** Returns the χ² to which tolerances are relative: the level, or less on a flat profile. */
  double resolution() {
    return resolution;
  }

  void resolve(double chi2) {
    resolution = chi2 > FINEST * level ? Math.min(level, chi2) : FINEST * level;
  }

  /** Returns whether χ² has been far from its metric, so that differences must be central. */
  boolean isRough() {
    return rough;
  }

  void markRough() {
    rough = true;
  }

  /** Counts one measurement of the matrix, or returns false if no more are allowed. */
  boolean takeMatrix(boolean oneCorner) {
    callsForMatrices -= (oneCorner ? 1L : 4L) * size * size / 2 + 10;
    return callsForMatrices >= 0;
  }

  /** Returns the rms noise of a weighted sum of the quantities near a sample. */
  double noise(double[] weights, Sample near) {
    double sum = 0;
    for (int q = 0; q < weights.length; q++) {
      if (weights[q] != 0) {
        sum += Math.abs(weights[q]) * Math.max(noise[q], sampler.rounding(q, near.values()[q]));
      }
    }
    return sum;
  }

  void setNoise(int quantity, double rms) {
    noise[quantity] = rms;
  }

  double noise(Lagrangian objective, Sample near) {
    return noise(objective.multipliers(near), near);
  }

  /** Returns the EDM at which a fit without noise ends. */
  double smoothTolerance() {
    return Math.min(TOLERANCE, TOLERANCE_PER_PAIR * size * size) * resolution;
  }

  /** Returns the EDM at which a fit ends. */
  double tolerance(Lagrangian objective, Sample near) {
    return Math.max(smoothTolerance(), VISIBLE_FALL * noise(objective, near));
  }

  /** Returns the rise h² that the curvature should cause at the step of a central difference. */
  double sagitta(Lagrangian objective, Sample near) {
    double aboveNoise = SAGITTA_IN_NOISE * Math.sqrt(size) * noise(objective, near);
    return Math.max(smoothTolerance() / 2, Math.min(aboveNoise, level));
  }

  /** Returns a length on which a parameter matters: its error, or how far it has come. */
  double scale(double[] at, int parameter) {
    return Math.max(
        startMetric.errors[parameter] * Math.sqrt(level),
        Math.abs(at[parameter] - start.centre()[parameter]));
  }

  /** Returns how many times its error at the level a parameter has moved, but at least 1. */
  double travel(double[] at, int parameter) {
    return scale(at, parameter) / scale(start.centre(), parameter);
  }

  /** Returns the factor by which an axis can be lengthened before it counts as flat. */
  double stretchToFlat(double[] at, double[] axis) {
    double stretch = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double longest =
          stillAxes[i] > 0 ? stillAxes[i] : FLAT_LENGTH * scale(at, i) / Math.sqrt(level);
      stretch = Math.min(stretch, longest / Math.abs(axis[i]));
    }
    return stretch;
  }

  /**
   * Sets the most by which an axis may move each parameter that is on a plateau; 0 for the others.
   */
  void keepStill(double[] lengths) {
    stillAxes = lengths;
  }

  /** Lets one parameter leave its plateau. */
  void release(int parameter) {
    stillAxes[parameter] = 0;
  }
}
