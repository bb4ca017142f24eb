package org.jiterate.profile;

/** What the parts of one search share, what it has learned, and the scales that follow. */
final class Terrain {
  /** The rise of a difference step where there is no noise, as a share of the resolution. */
  private static final double SMOOTH_RISE = 1e-6;

  /** An axis that rises by less than 1 over this many errors counts as flat. */
  private static final double FLAT_LENGTH = 1e4;

  /** The same for an axis that is this many times as long as a parameter's range. */
  private static final double FLAT_WIDTHS = 100;

  private static final double FINEST = 1e-4;
  private static final double LEAST_ABOVE_NOISE = 12;

  private final Landscape landscape;
  private final Sampler sampler;
  private final Minimiser minimiser;
  private final Noise noise;
  private final double level;
  private double resolution;
  private double aboveNoise = 100;
  private double smoothRise = SMOOTH_RISE;
  private boolean rough;

  /** Starts a search whose tolerances are relative to a Δχ² of {@code level}. */
  Terrain(Landscape landscape, Sampler sampler, Minimiser minimiser, Noise noise, double level) {
    this.landscape = landscape;
    this.sampler = sampler;
    this.minimiser = minimiser;
    this.noise = noise;
    this.level = level;
    resolution = level;
    rough = !landscape.quality.accurate();
  }

  /** Starts another search, which does not inherit the noise that this one finds far away. */
  Terrain at(double otherLevel) {
    return new Terrain(landscape, sampler, minimiser, noise.copy(), otherLevel);
  }

  Landscape landscape() {
    return landscape;
  }

  Sampler sampler() {
    return sampler;
  }

  Minimiser minimiser() {
    return minimiser;
  }

  Noise noise() {
    return noise;
  }

  double level() {
    return level;
  }

  /**
   * Returns the χ² to which tolerances are relative: the level, or less where the profile is flat.
   */
  double resolution() {
    return resolution;
  }

  /** Sets the resolution to the χ² that now matters, which may be far less than the level. */
  void resolve(double chi2) {
    resolution = Math.max(FINEST * level, Math.min(level, chi2));
  }

  /** Brings the steps nearer to the noise; returns false if they are as near as they can be. */
  boolean shortenNoisySteps() {
    double before = aboveNoise;
    aboveNoise = Math.max(LEAST_ABOVE_NOISE, before / 3);
    return aboveNoise < before;
  }

  /** Lengthens the steps of a search that is stuck on detail too fine to matter. */
  void coarsen() {
    smoothRise = Math.min(100 * SMOOTH_RISE, 10 * smoothRise);
  }

  /** Returns whether the search has met a curvature far from what it expected. */
  boolean isRough() {
    return rough;
  }

  /** Returns whether to use FCN's own gradient, which is given up at the first surprise. */
  boolean usesOwnGradient() {
    return landscape.quality.hasGradient() && !rough;
  }

  /** Makes every later check of this search the thorough one. */
  void markRough() {
    rough = true;
  }

  Box box() {
    return landscape.box;
  }

  double noiseOf(Objective objective, Sample sample) {
    return noise.of(objective.multipliers(sample), sample);
  }

  /**
   * Returns the step of differences along an axis of unit curvature. The eigenvalues of n × n
   * second differences carry noise of about 2√n σ/step², which is kept to 2%, or to 17% when the
   * step would otherwise pass the level.
   */
  double step(Objective objective, Sample sample) {
    double spread = Math.sqrt(landscape.axes.length) * noiseOf(objective, sample);
    double rise = Math.min(aboveNoise * spread, Math.max(level / 2, LEAST_ABOVE_NOISE * spread));
    return Math.sqrt(Math.max(smoothRise * resolution, rise));
  }

  /** Holds the parameters that are too near a limit for differences on both sides. */
  Site holdingLimits(Site site, Objective objective) {
    return site.holdingLimits(box(), step(objective, site.sample()) / 4);
  }

  /** Returns the factor by which the axis can be lengthened before it counts as flat. */
  double stretchToFlat(Axis axis, double[] point) {
    double stretch = Double.POSITIVE_INFINITY;
    double root = Math.sqrt(level);
    for (int i = 0; i < point.length; i++) {
      if (axis.step[i] != 0) {
        double scale =
            Math.max(landscape.spreads[i], Math.abs(point[i] - landscape.centre[i]) / root);
        double longest = Math.min(FLAT_LENGTH * scale, FLAT_WIDTHS * box().width(i) / root);
        stretch = Math.min(stretch, longest / Math.abs(axis.step[i]));
      }
    }
    return stretch;
  }

  /**
   * Returns the factor that gives an axis unit curvature. It stops short where the axis becomes
   * flat, and where the slope alone would carry a Newton step far past the level.
   */
  double stretch(Axis axis, double[] point, double slope, double curvature) {
    double bySlope = Math.max(1, 4 * Math.sqrt(level) / Math.abs(slope));
    return Math.min(
        1 / Math.sqrt(Math.abs(curvature)), Math.min(bySlope, stretchToFlat(axis, point)));
  }
}
