package org.freehep.math.minuit;

import org.jiterate.engine.Settings;

/** The relative precision of FCN, from which the steps of finite differences follow. */
public class MnMachinePrecision {
  private double precision = Settings.DOUBLE_PRECISION;

  MnMachinePrecision() {}

  /** Declares FCN less precise than a double, for instance 1e-7 if it is computed in floats. */
  public void setPrecision(double precision) {
    if (!(precision > 0 && precision < 1)) {
      throw new IllegalArgumentException(
          "The precision must lie between 0 and 1, not " + precision);
    }
    this.precision = precision;
  }

  double eps() {
    return precision;
  }
}
