package org.jiterate.script;

import java.util.HashMap;
import java.util.Map;

/** What has been measured around the present point, besides the covariance. */
final class Findings {
  /** A variable's last difference step and derivative, both in its internal coordinate. */
  record Derivative(double step, double value) {}

  final Map<Integer, Derivative> derivatives = new HashMap<>();

  /** Whether the errors came from SAVE at full precision, so that its covariance goes with them. */
  boolean errorsAreSaved;

  Findings copy() {
    Findings copy = new Findings();
    copy.derivatives.putAll(derivatives);
    return copy;
  }

  void forgetHessian() {}

  void forgetIntervals() {}
}
