package org.jiterate.engine;

/**
 * What every algorithm needs to know besides the problem.
 *
 * @param strategy the care taken over derivatives
 * @param errorDef the rise of FCN that defines one standard error
 * @param precision the relative precision of FCN
 * @param maxCalls the most calls of FCN, which is never exceeded
 */
public record Settings(Strategy strategy, double errorDef, double precision, int maxCalls) {
  /** The precision of FCN unless another is declared: the spacing of doubles at 1. */
  public static final double DOUBLE_PRECISION = Math.ulp(1.0);

  /** Returns MINUIT's call limit for this many variable parameters. */
  public static int defaultCalls(int variables) {
    return (int) Math.min(Integer.MAX_VALUE, 200 + 100.0 * variables + 5.0 * variables * variables);
  }

  Settings withLevel(int level) {
    Strategy same =
        new Strategy(
            level,
            strategy.gradientCycles(),
            strategy.hessianCycles(),
            strategy.hessianStepTolerance());
    return new Settings(same, errorDef, precision, maxCalls);
  }

  Settings withMaxCalls(int calls) {
    return new Settings(strategy, errorDef, precision, calls);
  }

  /** Returns the size to which the precision is relative, where FCN has this value. */
  double magnitude(double value) {
    return Math.abs(value) + errorDef;
  }
}
