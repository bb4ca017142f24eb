package org.jiterate.hessian;

/**
 * What a step should achieve.
 *
 * @param sagitta the rise δχ² to aim at
 * @param leastSagitta the rise down to which a step shrinks before it goes one-sided at a limit
 * @param tolerance the factor by which the rise may miss
 * @param noise the rms noise of χ²
 * @param balanced whether a step also shrinks until its quartic term is no larger than the noise
 * @param longest for each parameter, the longest step that is worth trying
 */
record StepRule(
    double sagitta,
    double leastSagitta,
    double tolerance,
    double noise,
    boolean balanced,
    double[] longest) {

  /** The quartic term, per (Δχ²)², that is allowed for even when the axes show none. */
  private static final double UNSEEN_QUARTIC = 1e-4;

  /** Likewise, the change of Φ for each standard error that the minimum moves. */
  static final double UNSEEN_CUBIC = 0.1;

  /** δχ² over the noise, where the noise is too large for that balance. */
  private static final double SIGNAL_TO_NOISE = 1000;

  /** Balances noise/δχ² against the quartic share. */
  static StepRule automatic(double noise, double[] longest) {
    double sagitta = Math.max(Math.sqrt(noise / UNSEEN_QUARTIC), SIGNAL_TO_NOISE * noise);
    double least = Math.max(sagitta / 1000, SIGNAL_TO_NOISE * noise / 2);
    return new StepRule(sagitta, least, 2, noise, true, longest);
  }

  /** The paper's rule: every step rises by δχ². */
  static StepRule fixed(double sagitta, double noise, double[] longest) {
    double least = Math.min(sagitta, automatic(noise, longest).leastSagitta);
    double tolerance = Math.min(2, 1.05 + 5 * noise / sagitta);
    return new StepRule(sagitta, least, tolerance, noise, false, longest);
  }

  /** Any step whose rise is within a factor of {@code sagitta}. */
  static StepRule rough(double sagitta, double tolerance, double noise, double[] longest) {
    return new StepRule(sagitta, sagitta, tolerance, noise, false, longest);
  }

  /** Whether a move by this many standard errors may change Φ, even where no cubic term shows. */
  boolean mayChangeOver(double distance) {
    return UNSEEN_CUBIC * distance > goal() / 2;
  }

  /** The relative uncertainty of a curvature that is not worth more calls to lower. */
  double goal() {
    return Math.max(2e-5, Math.min(1e-2, 20 * noise / sagitta));
  }
}
