package org.jiterate.functions.partons;

/** What an experiment measures. Every prediction is a convolution integral of its own. */
interface Reaction {
  /** Returns the prediction at {@code x}; the evolution {@code time} grows with the scale Q. */
  double predict(PartonGrid partons, double x, double time, AdaptiveIntegrator quadrature);
}
