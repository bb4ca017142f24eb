package org.jiterate.numeric;

import java.util.Arrays;

/** A point of the variable parameters, with χ² and with FCN as it was returned. */
public record Evaluation(double[] at, double value, double fcn) {
  /** Returns whether another evaluation is at the same point. */
  public boolean isAt(Evaluation other) {
    return Arrays.equals(at, other.at);
  }
}
