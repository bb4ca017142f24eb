package org.jiterate.jminuit;

/**
 * How a {@link MinuitRun} runs.
 *
 * @param errorDef the rise of FCN that is one standard error
 * @param strategy MINUIT's 0, 1 or 2
 * @param tolerance MIGRAD aims at an EDM of 10⁻⁴ times this, in χ²
 * @param precision FCN's relative precision, or 0 for the machine's
 * @param checksGradient whether the engine checks FCN's own gradient before it uses it
 */
public record MinuitSettings(
    double errorDef, int strategy, double tolerance, double precision, boolean checksGradient) {
  /** Returns JMinuit's defaults for this error definition. */
  public static MinuitSettings of(double errorDef) {
    return new MinuitSettings(errorDef, 1, 0.1, 0, true);
  }

  /** Returns MINUIT's default call limit for this many variables. */
  public static int defaultCalls(long variables) {
    return (int) Math.min(Integer.MAX_VALUE, 200 + 100 * variables + 5 * variables * variables);
  }
}
