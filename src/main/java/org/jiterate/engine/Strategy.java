package org.jiterate.engine;

/**
 * How many calls to spend on derivatives.
 *
 * @param level 0, 1 or 2
 * @param gradient the tuning of first derivatives
 * @param hessian the tuning of HESSE's second derivatives
 * @param hessianGradientCycles the most refinements of a first derivative in HESSE
 */
public record Strategy(int level, Tuning gradient, Tuning hessian, int hessianGradientCycles) {

  /**
   * When to stop improving the step of a finite difference.
   *
   * @param cycles the most steps to try
   * @param stepTolerance the relative change of the step that counts as none
   * @param tolerance the relative change of the derivative that counts as none
   */
  public record Tuning(int cycles, double stepTolerance, double tolerance) {}
}
