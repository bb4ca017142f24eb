package org.jiterate.profile.fit;

import java.util.List;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Vectors;

/**
 * What the fits of one search, or of one hearing, share: the limits and the noise as far as they
 * are known. It changes as they learn more, so others get only its {@link Conditions}.
 */
public final class Workspace {
  /** The resolution is at least this share of the level. */
  public static final double FINEST = 1e-4;

  /** A fit may end this share of the resolution above its minimum, which is 0.05% of an error. */
  public static final double TOLERANCE = 1e-3;

  /** Further digits cost a small fit few calls, so its share is this times n², if that is less. */
  private static final double TOLERANCE_PER_PAIR = 1e-5;

  /** An axis that rises by less than the level over this many errors counts as flat. */
  private static final double FLAT_LENGTH = 1e4;

  /** One point's matrices may take this many calls, or 3n² if that is more. */
  private static final long CALLS_FOR_MATRICES = 15_000;

  public final Sampler sampler;
  public final Minimiser minimiser;
  public final ProfileStart start;
  public final Metric startMetric;
  public final double level;
  public final int size;
  public final Lagrangian chi2 = new Lagrangian(this, List.of());

  /** The rms noise of each quantity. */
  public final double[] noise;

  /** The most by which an axis may move each parameter that is on a plateau; 0 for the others. */
  final double[] stillAxes;

  /** The declared limits, and the walls that are taken as limits. */
  public Bounds bounds;

  /** The χ² to which tolerances are relative: the level, or less on a flat profile. */
  public double resolution;

  /** Whether χ² has been far from its metric, so that differences must be central. */
  public boolean isRough;

  long callsForMatrices;

  /** Starts from what ITERATE knows, with tolerances for a rise of {@code level}. */
  public Workspace(Sampler sampler, Minimiser minimiser, ProfileStart start, double level) {
    this(sampler, minimiser, start, new Metric(start.axes()), level);
  }

  /** Starts from what another workspace knew. */
  public Workspace(Conditions known) {
    this(known.sampler(), known.minimiser(), known.start(), known.startMetric(), known.level());
    adopt(known);
  }

  private Workspace(
      Sampler sampler, Minimiser minimiser, ProfileStart start, Metric startMetric, double level) {
    this.sampler = sampler;
    this.minimiser = minimiser;
    this.start = start;
    this.level = level;
    noise = Vectors.along(sampler.lowest().values().length, 0, start.quality().noise());
    this.startMetric = startMetric;
    size = start.axes().length;
    stillAxes = new double[size];
    bounds = start.space().bounds();
    resolution = level;
    isRough = !start.quality().accurate();
    callsForMatrices = Math.max(CALLS_FOR_MATRICES, 3L * size * size);
  }

  /** Returns a workspace for another point, whose findings this one will not inherit. */
  public Workspace fork(double otherLevel) {
    Workspace fork = new Workspace(sampler, minimiser, start, startMetric, otherLevel);
    System.arraycopy(noise, 0, fork.noise, 0, noise.length);
    fork.bounds = bounds;
    return fork;
  }

  /** Returns a copy of what is known now. */
  public Conditions conditions() {
    return new Conditions(
        sampler,
        minimiser,
        start,
        startMetric,
        level,
        resolution,
        noise.clone(),
        stillAxes.clone(),
        bounds,
        isRough,
        callsForMatrices);
  }

  /** Takes over what another workspace has learned about the same point. */
  public void adopt(Conditions known) {
    System.arraycopy(known.noise(), 0, noise, 0, noise.length);
    System.arraycopy(known.stillAxes(), 0, stillAxes, 0, size);
    bounds = known.bounds();
    resolution = known.resolution();
    isRough = known.isRough();
    callsForMatrices = known.callsForMatrices();
  }

  /** Returns from + factor·step, with each parameter stopped at its limits. */
  public double[] moved(double[] from, double factor, double[] step) {
    return bounds.clamp(Vectors.plus(from, factor, step));
  }

  /** Returns the same for a change of one parameter. */
  public double[] moved(double[] from, int parameter, double change) {
    return moved(from, change, Vectors.unit(size, parameter));
  }

  /** Returns the point within the limits that is nearest to from + factor·step in the metric. */
  public double[] projected(double[] from, double factor, double[] step, Metric metric) {
    return bounds.nearest(Vectors.plus(from, factor, step), metric).at();
  }

  /** Sets the resolution to this rise, within its bounds. */
  public void resolve(double rise) {
    resolution = rise > FINEST * level ? Math.min(level, rise) : FINEST * level;
  }

  /** Returns the rms noise of a weighted sum of the quantities near a sample. */
  public double noise(double[] weights, Sample near) {
    double sum = 0;
    for (int q = 0; q < weights.length; q++) {
      double rms = Math.max(noise[q], sampler.origin.rounding(q, near));
      sum += weights[q] == 0 ? 0 : Math.abs(weights[q]) * rms;
    }
    return sum;
  }

  /** Returns the EDM at which a fit without noise ends. */
  public double smoothTolerance() {
    return Math.min(TOLERANCE, TOLERANCE_PER_PAIR * size * size) * resolution;
  }

  /** Returns a length on which a parameter matters: its error, or how far it has come. */
  public double scale(double[] at, int parameter) {
    double error = startMetric.errors[parameter] * Math.sqrt(level);
    return Math.max(error, Math.abs(at[parameter] - start.centre()[parameter]));
  }

  /** Returns how many times its error at the level a parameter has moved, but at least 1. */
  public double travel(double[] at, int parameter) {
    return scale(at, parameter) / scale(start.centre(), parameter);
  }

  /** Returns the same for the parameter that has moved most. */
  public double travel(Sample sample) {
    return travel(sample.at(), farthest(sample.at()));
  }

  /** Returns the parameter that has moved by the most errors. */
  public int farthest(double[] at) {
    return Vectors.greatest(size, i -> travel(at, i));
  }

  /** Returns the factor by which an axis can be lengthened before it counts as flat, or 1. */
  double stretchToFlat(double[] at, double[] axis) {
    double stretch = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double flat = FLAT_LENGTH * scale(at, i) / Math.sqrt(level);
      stretch = Math.min(stretch, (stillAxes[i] > 0 ? stillAxes[i] : flat) / Math.abs(axis[i]));
    }
    return Math.max(1, stretch);
  }
}
