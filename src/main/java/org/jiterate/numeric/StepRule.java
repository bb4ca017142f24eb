package org.jiterate.numeric;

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
public record StepRule(
    double sagitta,
    double leastSagitta,
    double tolerance,
    double noise,
    boolean balanced,
    double[] longest) {

  /** The relative uncertainty of a curvature that gives errors five good digits. */
  public static final double FULL_PRECISION = 2e-5;

  /** A rise of this many times the noise gives a curvature to a few parts in 1000. */
  public static final double SIGNAL_TO_NOISE = 1000;

  /**
   * The quartic term, per (Δχ²)², that is allowed for even when the axes show none. It is small,
   * because a larger one shows, and then shortens the step.
   */
  private static final double UNSEEN_QUARTIC = 1e-4;

  /** A smooth function's rise may fall so far near a limit, and still give full precision. */
  private static final double SHRINK_AT_A_LIMIT = 1000;

  /** The tightest tolerance; within 5% the paper's results do not depend on δχ². */
  private static final double PAPERS_TOLERANCE = 1.05;

  /** Noise alone leaves a curvature uncertain by a quarter of this many times noise/δχ². */
  private static final double GOAL_OVER_NOISE = 20;

  /** The goal for the noisiest function: errors to 0.5%, well within what counts as accurate. */
  private static final double LOOSEST_GOAL = 1e-2;

  /** Balances noise/δχ² against the quartic share. The optimum is broad: a factor 2 is harmless. */
  public static StepRule automatic(double noise, double[] longest) {
    double sagitta = Math.max(Math.sqrt(noise / UNSEEN_QUARTIC), SIGNAL_TO_NOISE * noise);
    double least = Math.max(sagitta / SHRINK_AT_A_LIMIT, SIGNAL_TO_NOISE * noise / 2);
    return new StepRule(sagitta, least, 2, noise, true, longest);
  }

  /** The paper's rule: every step rises by δχ². */
  public static StepRule fixed(double sagitta, double noise, double[] longest) {
    double least = Math.min(sagitta, automatic(noise, longest).leastSagitta);
    double scatter = Noise.margin(noise, CentralDifference.SAGITTA_WEIGHTS) / sagitta;
    return new StepRule(
        sagitta, least, Math.min(2, PAPERS_TOLERANCE + scatter), noise, false, longest);
  }

  /** Any step whose rise is within a factor of {@code sagitta}. */
  public static StepRule rough(double sagitta, double tolerance, double noise, double[] longest) {
    return new StepRule(sagitta, sagitta, tolerance, noise, false, longest);
  }

  /** Returns the relative uncertainty of a curvature that is not worth more calls to lower. */
  public double goal() {
    return Math.max(FULL_PRECISION, Math.min(LOOSEST_GOAL, GOAL_OVER_NOISE * noise / sagitta));
  }
}
