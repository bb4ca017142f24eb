package org.freehep.math.minuit;

/** The function to minimise. */
public interface FCNBase {
  /** Returns the value at all parameters in external order, fixed and constant ones included. */
  double valueOf(double[] parameters);
}
