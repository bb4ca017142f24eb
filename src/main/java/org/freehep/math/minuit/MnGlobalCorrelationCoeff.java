package org.freehep.math.minuit;

/** Each variable parameter's correlation with the best linear combination of all the others. */
public class MnGlobalCorrelationCoeff {
  // The extension sets these two by name, as it does in JMinuit.
  private double[] theGlobalCC = new double[0];
  private boolean theValid;

  MnGlobalCorrelationCoeff() {}

  MnGlobalCorrelationCoeff(double[] coefficients) {
    theGlobalCC = coefficients;
    theValid = true;
  }

  /** Returns one coefficient, from 0 to 1, for each variable parameter. */
  public double[] globalCC() {
    return theGlobalCC.clone();
  }

  /** Returns whether there are coefficients. */
  public boolean isValid() {
    return theValid;
  }

  @Override
  public String toString() {
    return MnPrint.text(this);
  }
}
