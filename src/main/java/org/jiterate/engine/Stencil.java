package org.jiterate.engine;

/**
 * Central differences along the axes of the metric. Each gives a slope, and also a curvature that
 * rescales its axis (Coope, "A conjugate direction implementation of the BFGS algorithm with
 * automatic scaling", 1989).
 */
final class Stencil {
  /** Enough tries to find the scale of a parameter whose step is wrong by many decades. */
  static final int THOROUGH = 12;

  private static final int MAX_TRIES = 40;
  private static final double MAX_GROWTH = 100;
  private static final double MAX_SHRINK = 1e-3;

  /** A probe goes at most this many times a parameter's step and size; beyond, FCN is flat. */
  private static final double REACH = 1e6;

  /** The shortest probe, relative to the parameters: a thousand times their rounding. */
  private static final double RESOLUTION = 2e-13;

  /** A sagitta below this many times the noise says nothing about the curvature. */
  private static final double SIGNIFICANCE = 8;

  /** A coupling above this is measured at the opposite corner too, to cancel cubic terms. */
  private static final double STRONG_COUPLING = 0.02;

  /** How many times longer than a probe to look for further jumps. */
  private static final double STAIRS = 23;

  private static final int STAIRS_LOOKS = 4;

  /**
   * A survey is at most this many times longer than a probe, and rises about this share of
   * errorDef.
   */
  private static final double WIDE = 30;

  private static final double WIDE_RISE = 0.01;

  private final Problem problem;
  private final Settings settings;
  private final Objective objective;
  private final Metric metric;
  private final Noise noise;
  private final double[] scales;
  private final double[] inverseReach;
  private final double[] inverseResolution;

  // Per axis: the length of the probe in units of the axis, and the rise of FCN at its two ends.
  private final double[] lengths;
  private final double[] ahead;
  private final double[] behind;

  private double[] point;
  private double value;
  private double aim;
  private double level;
  private boolean surveyed;
  private boolean noisier;
  private boolean rough;
  private double change;

  Stencil(
      Problem problem,
      Settings settings,
      Objective objective,
      Metric metric,
      Noise noise,
      double[] scales) {
    this.problem = problem;
    this.settings = settings;
    this.objective = objective;
    this.metric = metric;
    this.noise = noise;
    this.scales = scales;
    point = new double[scales.length];
    inverseReach = new double[scales.length];
    inverseResolution = new double[scales.length];
    lengths = new double[scales.length];
    ahead = new double[scales.length];
    behind = new double[scales.length];
  }

  /**
   * Measures every slope, and stretches every axis to unit curvature.
   *
   * @param cycles the most probes of one axis at which FCN is finite
   * @param maxStretch the most that an axis may grow
   * @return false if there is an axis along which FCN is finite on one side at most
   */
  boolean measure(double[] at, double valueThere, int cycles, double maxStretch) {
    point = at;
    value = valueThere;
    for (int j = 0; j < point.length; j++) {
      double size = scales[j] + Math.abs(point[j]);
      inverseReach[j] = 1 / Math.min(REACH * size, problem.limitsOf(j).longestProbe());
      inverseResolution[j] = 1 / (RESOLUTION * Math.abs(point[j]) + Double.MIN_NORMAL);
    }
    surveyed = false;
    noisier = false;
    boolean finite = measureAxes(cycles, maxStretch);
    // Each round at least triples the noise, and costs calls, so this ends.
    while (noisier) {
      noisier = false;
      finite = measureAxes(THOROUGH, Double.POSITIVE_INFINITY);
    }
    return finite;
  }

  /**
   * Measures every slope from one call each, trusting the metric's curvature.
   *
   * @return false if FCN was not finite, or is too noisy for that
   */
  boolean measureForward(double[] at, double valueThere) {
    if (noise.isStrong(valueThere)) {
      return false;
    }
    double length = Math.sqrt(2 * noise.sagitta(valueThere));
    for (int i = 0; i < at.length; i++) {
      double rise = objective.along(at, length, metric.axes[i]) - valueThere;
      if (!Double.isFinite(rise)) {
        return false;
      }
      metric.slopes[i] = rise / length - length / 2;
    }
    return true;
  }

  private boolean measureAxes(int cycles, double maxStretch) {
    if (aim > 0 && aim < SIGNIFICANCE * noise.measured()) {
      // The noise has turned out to swamp the probes from which the metric was learnt.
      metric.reset();
    }
    aim = noise.sagitta(value);
    level = noise.level(value);
    change = 0;
    boolean finite = true;
    for (int i = 0; i < point.length && !noisier; i++) {
      if (probe(i, cycles)) {
        rescale(i, maxStretch);
      } else {
        finite = false;
        metric.slopes[i] = 0;
      }
    }
    return finite;
  }

  /** Seeks a length whose sagitta is near the aim, and returns whether any gave finite values. */
  private boolean probe(int i, int cycles) {
    double[] axis = metric.axes[i];
    double longest = 1 / weightedSize(axis, inverseReach);
    double shortest = Math.min(longest, 1 / weightedSize(axis, inverseResolution));
    double window = Math.max(4, Math.min(100, Math.sqrt(aim / level) / 2.5));
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double first = Math.max(shortest, Math.min(longest, Math.sqrt(2 * aim)));
    double length = first;
    lengths[i] = 0;
    ahead[i] = 0;
    behind[i] = 0;
    for (int tries = 0, left = cycles; tries < MAX_TRIES && left > 0 && !noisier; tries++) {
      double ratio = Double.POSITIVE_INFINITY;
      if (evaluate(i, length)) {
        ratio = Math.abs(sagitta(i)) / aim;
        left--;
      }
      if (ratio > window) {
        tooLong = length;
      } else if (ratio < 1 / window) {
        tooShort = length;
      } else {
        break;
      }
      if (tooShort >= longest) {
        break;
      }
      if (tooLong <= Math.max(shortest, 2 * tooShort)) {
        surveyStairs(i, Math.max(tooLong, first), longest);
        break;
      }
      length = Math.max(shortest, Math.min(longest, next(length, ratio, tooShort, tooLong)));
    }
    return lengths[i] > 0;
  }

  /** No length gives the sagitta aimed at, so FCN jumps; it is noise if it does so all along. */
  private void surveyStairs(int i, double length, double longest) {
    double span = length;
    for (int look = 0; look < STAIRS_LOOKS && span < longest && !noisier; look++) {
      span = Math.min(longest, STAIRS * span);
      noisier = noise.survey(point, value, span, metric.axes[i]);
    }
  }

  private static double next(double length, double ratio, double tooShort, double tooLong) {
    double factor = Double.isFinite(ratio) ? 1 / Math.sqrt(ratio) : 0.1;
    double next = length * Math.max(MAX_SHRINK, Math.min(MAX_GROWTH, factor));
    return next > tooShort && next < tooLong ? next : Math.sqrt(tooShort * tooLong);
  }

  /** Probes both ways, and keeps the values if they are finite. */
  private boolean evaluate(int i, double length) {
    double forward = objective.along(point, length, metric.axes[i]) - value;
    double backward =
        Double.isFinite(forward) ? objective.along(point, -length, metric.axes[i]) - value : 0;
    if (!Double.isFinite(forward + backward)) {
      return false;
    }
    double lastLength = lengths[i];
    double lastSagitta = sagitta(i);
    lengths[i] = length;
    ahead[i] = forward;
    behind[i] = backward;
    boolean suspect =
        lastLength > length
            ? isRough(length / lastLength, sagitta(i), lastSagitta)
            : lastLength > 0 && isRough(lastLength / length, lastSagitta, sagitta(i));
    rough |= suspect;
    if (suspect && !surveyed) {
      surveyed = true;
      noisier = noise.survey(point, value, 2 * Math.max(length, lastLength), metric.axes[i]);
    }
    return true;
  }

  /** Noise makes the shorter of two probes too curved or wrongly curved; steps make it flat. */
  private boolean isRough(double lengthRatio, double shortSagitta, double longSagitta) {
    double expected = longSagitta * lengthRatio * lengthRatio;
    double excess = shortSagitta / expected;
    return Math.max(Math.abs(expected), Math.abs(shortSagitta)) > SIGNIFICANCE * level
        && (excess > 2 || excess <= 0);
  }

  private void rescale(int i, double maxStretch) {
    metric.slopes[i] = slope(i);
    double resolved = Math.max(Math.abs(sagitta(i)), SIGNIFICANCE * level);
    // A flat axis keeps the length that the probe reached; it is no use looking further.
    double stretch = lengths[i] / Math.sqrt(2 * (isFlat(i) ? Math.max(aim, resolved) : resolved));
    change = Math.max(change, sagitta(i) > 0 ? Math.abs(1 - 1 / (stretch * stretch)) : 1);
    stretch = Math.min(maxStretch, stretch);
    metric.stretch(i, stretch);
    lengths[i] /= stretch;
  }

  /**
   * A slope's bias puts an error of about the sagitta's square into EDM. Noise can make the probes
   * so long that this matters, as it does in a bent valley, or where a limit's transformation makes
   * even a parabola a quartic. A second chord, half as long, gives the slope of a quartic exactly.
   */
  private double slope(int i) {
    double whole = (ahead[i] - behind[i]) / (2 * lengths[i]);
    if (aim * aim <= level * settings.errorDef()
        || (noise.measured() == 0 && !problem.hasLimits())) {
      return whole;
    }
    double forward = objective.along(point, lengths[i] / 2, metric.axes[i]);
    double half = (forward - objective.along(point, -lengths[i] / 2, metric.axes[i])) / lengths[i];
    return Double.isFinite(half) ? (4 * half - whole) / 3 : whole;
  }

  private static double weightedSize(double[] axis, double[] weights) {
    double sum = 0;
    for (int j = 0; j < axis.length; j++) {
      sum += Math.abs(axis[j]) * weights[j];
    }
    return sum;
  }

  private double sagitta(int i) {
    return (ahead[i] + behind[i]) / 2;
  }

  /** Returns the largest relative error of the metric's curvatures that the last probes found. */
  double change() {
    return Math.min(1, change);
  }

  /** Returns whether any probe since the last call of this method was unlike a parabola. */
  boolean takeRoughness() {
    boolean seen = rough;
    rough = false;
    return seen;
  }

  boolean isFlat(int i) {
    return Math.abs(sagitta(i)) <= SIGNIFICANCE * level;
  }

  boolean isConcave(int i) {
    return sagitta(i) < -SIGNIFICANCE * level;
  }

  /** Noise can hide the curvature of a parameter whose limits, not FCN, keep its error finite. */
  private boolean isConfined(int i) {
    double reached = 0;
    for (int j = 0; j < point.length; j++) {
      reached += lengths[i] * Math.abs(metric.axes[i][j]) / problem.limitsOf(j).longestProbe();
    }
    return noise.measured() > 0 && reached > 0.5;
  }

  /** Returns whether FCN curves upwards along every axis. */
  boolean isConvex() {
    for (int i = 0; i < point.length; i++) {
      if ((isFlat(i) && !isConfined(i)) || isConcave(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns how far a slope may be wrong because of noise, or because the probe is long. */
  double slopeError(int i) {
    return SIGNIFICANCE * level / lengths[i] + lengths[i] / 10;
  }

  /**
   * Returns a line that mixes all axes, along which to look for noise. It is longer than a probe
   * where that is short, to cross several stairs of a function that is rounded.
   */
  double[] diagonal() {
    return Matrices.combine(diagonalWeights(), metric.axes);
  }

  private double[] diagonalWeights() {
    double wide = Math.min(WIDE, Math.sqrt(WIDE_RISE * settings.errorDef() / aim));
    double factor = Math.max(1, wide) / Math.sqrt(point.length);
    double reach = 1 / weightedSize(Matrices.combine(lengths, metric.axes), inverseReach);
    double[] weights = lengths.clone();
    Matrices.scale(weights, Math.min(factor, reach));
    return weights;
  }

  /** Returns whether FCN rises less than half as much as predicted, well beyond the probes. */
  boolean isValleyWider() {
    if (point.length == 0) {
      return false;
    }
    double[] weights = diagonalWeights();
    double rise = objective.along(point, 1, Matrices.combine(weights, metric.axes)) - value;
    return rise - Matrices.dot(weights, metric.slopes) < Matrices.dot(weights, weights) / 4;
  }

  /** Measures all second derivatives along the axes, which must be those of the last probes. */
  double[][] hessian() {
    double[][] hessian = new double[point.length][point.length];
    for (int i = 0; i < point.length; i++) {
      // A flat axis has nothing to measure, and is left as it is.
      hessian[i][i] = isFlat(i) ? 1 : 2 * sagitta(i) / (lengths[i] * lengths[i]);
      double[] forward = Matrices.sum(point, lengths[i], metric.axes[i]);
      double[] backward = Matrices.sum(point, -lengths[i], metric.axes[i]);
      for (int j = 0; j < i && !isFlat(i); j++) {
        hessian[i][j] = isFlat(j) ? 0 : coupling(i, j, forward, backward);
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  private double coupling(int i, int j, double[] forward, double[] backward) {
    double area = lengths[i] * lengths[j];
    double[] axis = metric.axes[j];
    double first =
        (objective.along(forward, lengths[j], axis) - value - ahead[i] - ahead[j]) / area;
    if (Math.abs(first) < STRONG_COUPLING) {
      return first;
    }
    double second =
        (objective.along(backward, -lengths[j], axis) - value - behind[i] - behind[j]) / area;
    if (Double.isFinite(first + second)) {
      return (first + second) / 2;
    }
    return Double.isFinite(first) ? first : Double.isFinite(second) ? second : 0;
  }
}
