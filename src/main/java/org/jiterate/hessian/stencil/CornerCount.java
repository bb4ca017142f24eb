package org.jiterate.hessian.stencil;

/** At how many corners of a pair's rectangle χ² is measured. Each count adds to the one before. */
public enum CornerCount {
  /**
   * HESSE's price. The corner, two ends of the axes and the centre have the weight ½. It leaves the
   * cubic terms in, so it needs short steps.
   */
  ONE(1),
  /**
   * Opposite corners, which leave only the tᵢ²tⱼ² term in. They and the four ends of the axes have
   * the weight ¼, and the centre ½.
   */
  TWO(Math.sqrt(10) / 4),
  /** The paper's choice, each of weight ⅛. */
  FOUR(0.25);

  private final double weights;

  CornerCount(double weights) {
    this.weights = weights;
  }

  /** Returns the norm of those weights, as {@code Noise} takes it. */
  public double weights() {
    return weights;
  }
}
