package org.jiterate.engine;

/** HESSE's first and second derivatives along the parameter axes, by MINUIT's rules for steps. */
final class AxisDerivatives {
  /** The longest internal step of a limited parameter; beyond it the transformation bends. */
  private static final double LIMITED_STEP = 0.5;

  /** A step changes by at most this factor from one cycle to the next. */
  private static final double STEP_FACTOR = 10;

  private static final int MAX_WIDENINGS = 5;
  private static final double REFINEMENT_SHRINK = 0.2;
  private static final double REFINEMENT_TOLERANCE = 0.05;

  final double[] slopes;
  final double[] curvatures;
  final double[] steps;

  /** FCN one step forward along each axis. */
  final double[] forward;

  private final Problem problem;
  private final Settings settings;
  private final Objective objective;
  private final double[] point;
  private final double centre;
  private final double eps2;
  private final double magnitude;

  /** Starts from the parabola that the parameters' errors describe. */
  AxisDerivatives(
      Problem problem, Settings settings, Objective objective, double[] point, double centre) {
    this.problem = problem;
    this.settings = settings;
    this.objective = objective;
    this.point = point;
    this.centre = centre;
    eps2 = settings.differencePrecision();
    magnitude = Math.abs(centre) + settings.errorDef();
    steps = problem.internalSteps();
    slopes = new double[steps.length];
    curvatures = new double[steps.length];
    forward = new double[steps.length];
    for (int i = 0; i < steps.length; i++) {
      double error = steps[i];
      curvatures[i] = 2 * settings.errorDef() / (error * error);
      slopes[i] = curvatures[i] * error;
      steps[i] = withinLimits(i, Math.max(shortestStep(i), error / STEP_FACTOR));
    }
  }

  /** Measures a slope, at a step whose sagitta is just above the precision of a difference. */
  void measureSlope(int i) {
    Strategy.Tuning tuning = settings.strategy().gradient();
    double resolution = 8 * eps2 * magnitude;
    double floor = eps2 + Math.abs(slopes[i] * eps2);
    double shortest =
        8 * Math.max(settings.precision() * settings.precision(), Math.abs(eps2 * point[i]));
    double previous = 0;
    for (int cycle = 0; cycle < tuning.cycles(); cycle++) {
      double ideal = Math.sqrt(resolution / (Math.abs(curvatures[i]) + floor));
      double step = withinLimits(i, Math.max(ideal, 0.1 * steps[i]));
      step = Math.max(shortest, Math.min(step, STEP_FACTOR * steps[i]));
      if (!(Math.abs((step - previous) / step) >= tuning.stepTolerance())) {
        return;
      }
      previous = step;
      steps[i] = step;
      double before = slopes[i];
      curvatures[i] = 2 * sagitta(i, step) / step / step;
      if (Math.abs(before - slopes[i]) / (Math.abs(slopes[i]) + resolution / step)
          < tuning.tolerance()) {
        return;
      }
    }
  }

  /**
   * Measures a curvature, aiming at a sagitta of √eps2 · (|F| + errorDef).
   *
   * @return whether FCN curves upwards along the axis
   */
  boolean measureCurvature(int i) {
    Strategy.Tuning tuning = settings.strategy().hessian();
    double aim = Math.sqrt(eps2) * magnitude;
    double step = Math.max(steps[i], shortestStep(i));
    for (int cycle = 0; cycle < Math.max(1, tuning.cycles()); cycle++) {
      double before = curvatures[i];
      if (!widenUntilCurved(i, step)) {
        return false;
      }
      double used = steps[i];
      step = Math.max(shortestStep(i), withinLimits(i, Math.sqrt(2 * aim / curvatures[i])));
      if (Math.abs((step - used) / step) < tuning.stepTolerance()
          || Math.abs((curvatures[i] - before) / curvatures[i]) < tuning.tolerance()) {
        break;
      }
      step = Math.max(0.1 * used, Math.min(step, STEP_FACTOR * used));
    }
    return true;
  }

  /** Improves a slope with ever shorter steps, for the sake of the distance to the minimum. */
  void refineSlope(int i) {
    double shortest = shortestStep(i) / 2;
    double floor = eps2 + Math.abs(slopes[i] * eps2);
    double ideal = Math.sqrt(4 * eps2 * magnitude / (curvatures[i] + floor));
    double step = Math.max(shortest, Math.min(ideal, REFINEMENT_SHRINK * steps[i]));
    double lastChange = Double.POSITIVE_INFINITY;
    for (int cycle = 0; cycle < settings.strategy().hessianGradientCycles(); cycle++) {
      double ahead = objective.shifted(point, i, step);
      double behind = objective.shifted(point, i, -step);
      double slope = (ahead - behind) / (2 * step);
      double difference = Math.abs(slopes[i] - slope);
      double change = difference / Math.abs(slope);
      if (!(Math.abs(slope) >= settings.precision()) || (cycle > 1 && change > lastChange)) {
        return;
      }
      slopes[i] = slope;
      lastChange = change;
      double rounding = settings.precision() * (Math.abs(ahead) + Math.abs(behind)) / step;
      if (change < REFINEMENT_TOLERANCE || difference < rounding || step < shortest) {
        return;
      }
      step *= REFINEMENT_SHRINK;
    }
  }

  private boolean widenUntilCurved(int i, double firstStep) {
    double step = firstStep;
    for (int attempt = 0; attempt < MAX_WIDENINGS; attempt++) {
      double sagitta = sagitta(i, step);
      if (sagitta > eps2) {
        steps[i] = step;
        curvatures[i] = 2 * sagitta / (step * step);
        return Double.isFinite(sagitta);
      }
      boolean limited = problem.limitsOf(i).hasAny();
      if (limited && step > LIMITED_STEP) {
        return false;
      }
      step *= STEP_FACTOR;
      if (limited && step > LIMITED_STEP) {
        // One last try, just past the longest step.
        step = 1.02 * LIMITED_STEP;
      }
    }
    return false;
  }

  /** Evaluates both ways along an axis, and notes the slope and the forward value. */
  private double sagitta(int i, double step) {
    forward[i] = objective.shifted(point, i, step);
    double backward = objective.shifted(point, i, -step);
    slopes[i] = 0.5 * (forward[i] - backward) / step;
    return 0.5 * (forward[i] + backward - 2 * centre);
  }

  private double shortestStep(int i) {
    return 8 * eps2 * (Math.abs(point[i]) + eps2);
  }

  private double withinLimits(int i, double step) {
    return problem.limitsOf(i).hasAny() ? Math.min(step, LIMITED_STEP) : step;
  }
}
