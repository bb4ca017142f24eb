package org.jiterate.engine;

/**
 * FCN a step to either side of a point, along one internal axis.
 *
 * @param step the distance to either end
 * @param ahead the rise of FCN at +step
 * @param behind the rise of FCN at −step
 * @param rounding the least difference of FCN that means anything
 */
record Chord(double step, double ahead, double behind, double rounding) {
  /** A sagitta that is lost in rounding or not finite says only which way to go; go this far. */
  private static final double MAX_RESCALING = 100;

  /**
   * Rescales the step until the sagitta is near the aim, within the strategy's cycles and step
   * tolerance. Returns the last chord at which FCN was finite, if there was one.
   */
  static Chord seek(
      Objective objective,
      Settings settings,
      double[] point,
      double value,
      int axis,
      double firstStep,
      double aim) {
    double longest = objective.limitsOf(axis).longestProbe();
    double rounding = Settings.DOUBLE_PRECISION * settings.magnitude(value);
    double step = Math.min(firstStep, longest);
    Chord kept = new Chord(step, Double.NaN, Double.NaN, rounding);
    for (int cycle = 0; cycle < Math.max(1, settings.strategy().hessianCycles()); cycle++) {
      Chord chord = measure(objective, point, value, axis, step, rounding);
      kept = chord.isFinite() ? chord : kept;
      double next = Math.min(step * chord.rescalingFor(aim), longest);
      if (Math.abs(next / step - 1) <= settings.strategy().hessianStepTolerance()) {
        break;
      }
      step = next;
    }
    return kept;
  }

  static Chord measure(
      Objective objective, double[] point, double value, int axis, double step, double rounding) {
    double ahead = objective.shifted(point, axis, step) - value;
    return new Chord(step, ahead, objective.shifted(point, axis, -step) - value, rounding);
  }

  boolean isFinite() {
    return Double.isFinite(ahead + behind);
  }

  double slope() {
    return (ahead - behind) / (2 * step);
  }

  /** Returns the height of the chord's middle above FCN, or 0 if rounding could explain it. */
  double sagitta() {
    double sagitta = (ahead + behind) / 2;
    return Math.abs(sagitta) <= rounding ? 0 : sagitta;
  }

  /** Returns the length in which the curvature is ±1; on a flat axis, the least it could be. */
  double unit() {
    return step / Math.sqrt(2 * Math.max(Math.abs(sagitta()), rounding));
  }

  /** A parabola's sagitta goes as the square of the step. */
  private double rescalingFor(double aim) {
    double factor = isFinite() ? Math.sqrt(aim / Math.abs(sagitta())) : 0;
    return Math.max(1 / MAX_RESCALING, Math.min(MAX_RESCALING, factor));
  }
}
