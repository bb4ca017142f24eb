package org.freehep.math.minuit;

/** A function to minimise that knows its first derivatives. */
public interface FCNGradientBase extends FCNBase {
  /** Returns one derivative for each parameter, in external order. */
  double[] gradient(double[] parameters);
}
