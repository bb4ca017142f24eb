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
 * @param accuracy what the steps are to achieve in the end
 */
public record StepRule(
    double sagitta,
    double leastSagitta,
    double tolerance,
    double noise,
    boolean balanced,
    double[] longest,
    Accuracy accuracy) {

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

  /** The same for the cubic term, per (Δχ²)^(3/2), where that limits the step. */
  private static final double UNSEEN_CUBIC = 1e-3;

  /** The cubic term that an ordinary fit has, as a Poisson count of 10 does. */
  private static final double USUAL_CUBIC = 0.2;

  /** One corner will do if the noise in a rise is below the precision by this factor. */
  private static final double ONE_CORNER_RESERVE = 100;

  /** With that reserve, a rise that misses by this factor is not worth another try. */
  private static final double ONE_CORNER_TOLERANCE = 5;

  /** Balances noise/δχ² against the quartic share. The optimum is broad: a factor 2 is harmless. */
  public static StepRule automatic(double noise, double[] longest) {
    double sagitta = Math.max(Math.sqrt(noise / UNSEEN_QUARTIC), SIGNAL_TO_NOISE * noise);
    double least = Math.max(sagitta / SHRINK_AT_A_LIMIT, SIGNAL_TO_NOISE * noise / 2);
    return new StepRule(sagitta, least, 2, noise, true, longest, Accuracy.DEFAULT);
  }

  /** Returns the same steps, for another accuracy. */
  public StepRule aimedAt(Accuracy other) {
    return new StepRule(sagitta, leastSagitta, tolerance, noise, balanced, longest, other);
  }

  /** Returns whether the accuracy is loose enough, and the noise low enough, for one corner. */
  public boolean allowsOneCorner() {
    double cubicShare = USUAL_CUBIC * Math.sqrt(leastForOneCorner());
    return accuracy.isRelaxed()
        && leastForOneCorner() <= sagitta
        && cubicShare <= accuracy.precision();
  }

  /** Returns shorter steps, which balance the noise against the cubic terms in one corner. */
  public StepRule shortenedForOneCorner() {
    double balance = Math.cbrt(Math.pow(noise / UNSEEN_CUBIC, 2));
    double shorter = Math.min(sagitta, Math.max(balance, leastForOneCorner()));
    double least = Math.min(shorter, Math.max(leastSagitta, leastForOneCorner()));
    return new StepRule(shorter, least, ONE_CORNER_TOLERANCE, noise, balanced, longest, accuracy);
  }

  private double leastForOneCorner() {
    return ONE_CORNER_RESERVE * noise / accuracy.precision();
  }

  /** The paper's rule: every step rises by δχ². */
  public static StepRule fixed(double sagitta, double noise, double[] longest) {
    double least = Math.min(sagitta, automatic(noise, longest).leastSagitta);
    double scatter = Noise.margin(noise, CentralDifference.SAGITTA_WEIGHTS) / sagitta;
    double tolerance = Math.min(2, PAPERS_TOLERANCE + scatter);
    return new StepRule(sagitta, least, tolerance, noise, false, longest, Accuracy.DEFAULT);
  }

  /** Any step whose rise is within a factor of {@code sagitta}. */
  public static StepRule rough(double sagitta, double tolerance, double noise, double[] longest) {
    return new StepRule(sagitta, sagitta, tolerance, noise, false, longest, Accuracy.DEFAULT);
  }

  /** Returns the relative uncertainty of a curvature that is not worth more calls to lower. */
  public double goal() {
    double byNoise = Math.min(accuracy.loosestPrecision(), GOAL_OVER_NOISE * noise / sagitta);
    return Math.max(accuracy.precision(), byNoise);
  }
}
