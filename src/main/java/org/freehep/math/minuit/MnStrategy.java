package org.freehep.math.minuit;

import org.jiterate.engine.Settings;
import org.jiterate.engine.Strategy;

/**
 * How many calls to spend on derivatives: few at level 0, more at 1 (the default), most at 2.
 * MIGRAD uses the level and the gradient's cycles, and HESSE the Hessian's cycles and step
 * tolerance. The other settings are kept for programs that set them, and have no effect.
 */
public class MnStrategy {
  static final int DEFAULT_LEVEL = 1;

  // By level.
  private static final int[] GRADIENT_CYCLES = {2, 3, 5};
  private static final int[] HESSIAN_CYCLES = {3, 5, 7};
  private static final int[] HESSIAN_GRADIENT_CYCLES = {1, 2, 6};
  private static final double[] STEP_TOLERANCES = {0.5, 0.3, 0.1};
  private static final double[] TOLERANCES = {0.1, 0.05, 0.02};

  private int level;
  private int gradientNCycles;
  private double gradientStepTolerance;
  private double gradientTolerance;
  private int hessianNCycles;
  private double hessianStepTolerance;
  private double hessianG2Tolerance;
  private int hessianGradientNCycles;

  /** Makes the strategy of level 1. */
  public MnStrategy() {
    this(DEFAULT_LEVEL);
  }

  /** Makes the strategy of level 0 or 1; any other number means 2. */
  public MnStrategy(int level) {
    setLevel(level == 0 || level == 1 ? level : 2);
  }

  /** Returns the level. */
  public int strategy() {
    return level;
  }

  /** Returns whether the level is 0. */
  public boolean isLow() {
    return level == 0;
  }

  /** Returns whether the level is 1. */
  public boolean isMedium() {
    return level == 1;
  }

  /** Returns whether the level is 2. */
  public boolean isHigh() {
    return level == 2;
  }

  /** Takes all settings of level 0. */
  public void setLowStrategy() {
    setLevel(0);
  }

  /** Takes all settings of level 1. */
  public void setMediumStrategy() {
    setLevel(1);
  }

  /** Returns the most steps to try for a first derivative. */
  public int gradientNCycles() {
    return gradientNCycles;
  }

  /** Sets the most steps to try for a first derivative. */
  public void setGradientNCycles(int cycles) {
    gradientNCycles = cycles;
  }

  /** Returns the relative change at which a first derivative's step is kept. */
  public double gradientStepTolerance() {
    return gradientStepTolerance;
  }

  /** Sets the relative change at which a first derivative's step is kept. */
  public void setGradientStepTolerance(double tolerance) {
    gradientStepTolerance = tolerance;
  }

  /** Returns the relative change at which a first derivative is kept. */
  public double gradientTolerance() {
    return gradientTolerance;
  }

  /** Sets the relative change at which a first derivative is kept. */
  public void setGradientTolerance(double tolerance) {
    gradientTolerance = tolerance;
  }

  /** Returns the most steps to try for a second derivative. */
  public int hessianNCycles() {
    return hessianNCycles;
  }

  /** Sets the most steps to try for a second derivative. */
  public void setHessianNCycles(int cycles) {
    hessianNCycles = cycles;
  }

  /** Returns the relative change at which a second derivative's step is kept. */
  public double hessianStepTolerance() {
    return hessianStepTolerance;
  }

  /** Sets the relative change at which a second derivative's step is kept. */
  public void setHessianStepTolerance(double tolerance) {
    hessianStepTolerance = tolerance;
  }

  /** Returns the relative change at which a second derivative is kept. */
  public double hessianG2Tolerance() {
    return hessianG2Tolerance;
  }

  /** Sets the relative change at which a second derivative is kept. */
  public void setHessianG2Tolerance(double tolerance) {
    hessianG2Tolerance = tolerance;
  }

  /** Returns the most refinements of a first derivative in HESSE. */
  public int hessianGradientNCycles() {
    return hessianGradientNCycles;
  }

  /** Sets the most refinements of a first derivative in HESSE. */
  public void setHessianGradientNCycles(int cycles) {
    hessianGradientNCycles = cycles;
  }

  /** Returns the engine's settings for a run; a call limit of 0 means the default. */
  Settings settings(MnUserParameters parameters, double errorDef, int maxCalls, int defaultCalls) {
    if (maxCalls < 0) {
      throw new IllegalArgumentException("The call limit must not be negative, but is " + maxCalls);
    }
    Strategy strategy =
        new Strategy(strategy(), gradientNCycles(), hessianNCycles(), hessianStepTolerance());
    return new Settings(
        strategy, errorDef, parameters.precision().eps(), maxCalls == 0 ? defaultCalls : maxCalls);
  }

  Settings settings(MnUserParameters parameters, double errorDef, int maxCalls) {
    return settings(
        parameters, errorDef, maxCalls, Settings.defaultCalls(parameters.variableParameters()));
  }

  private void setLevel(int newLevel) {
    level = newLevel;
    gradientNCycles = GRADIENT_CYCLES[level];
    gradientStepTolerance = STEP_TOLERANCES[level];
    gradientTolerance = TOLERANCES[level];
    hessianNCycles = HESSIAN_CYCLES[level];
    hessianStepTolerance = STEP_TOLERANCES[level];
    hessianG2Tolerance = TOLERANCES[level];
    hessianGradientNCycles = HESSIAN_GRADIENT_CYCLES[level];
  }
}
