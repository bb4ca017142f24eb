package org.jiterate.functions.partons;

/** What an experiment measures, in one bin of x. Every prediction holds a convolution integral. */
interface Reaction {
  /** Returns the prediction at {@code x} for the parameters {@code p}. */
  Prediction predict(double[] p, double x, Quadrature quadrature);

  /**
   * A prediction to first order in the evolution time t, which grows with the scale Q.
   *
   * @param value the prediction at t = 0
   * @param slope its derivative in t
   */
  record Prediction(double value, double slope) {
    double at(double time) {
      return value + time * slope;
    }
  }
}
