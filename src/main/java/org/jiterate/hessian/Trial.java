package org.jiterate.hessian;

/**
 * A vector of the running basis, with what is known of the step along it.
 *
 * @param unit the displacement that is expected to raise χ² by 1
 * @param hint the multiple of it beyond which the quartic term is expected to interfere
 * @param longest the multiple that the step must not pass
 */
record Trial(double[] unit, double hint, double longest) {
  static Trial[] along(double[]... units) {
    Trial[] trials = new Trial[units.length];
    for (int k = 0; k < trials.length; k++) {
      trials[k] = new Trial(units[k], Double.POSITIVE_INFINITY, Double.MAX_VALUE);
    }
    return trials;
  }
}
