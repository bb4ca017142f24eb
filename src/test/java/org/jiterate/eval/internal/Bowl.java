package org.jiterate.eval.internal;

import java.util.concurrent.atomic.AtomicInteger;
import org.freehep.math.minuit.FCNGradientBase;

/** x² + 3y², which counts its calls. */
class Bowl implements FCNGradientBase {
  static final String PROBLEM = "parameters [x, y]";

  final AtomicInteger calls = new AtomicInteger();

  static double[] point(int index) {
    return new double[] {index, index + 1};
  }

  @Override
  public double valueOf(double[] p) {
    calls.incrementAndGet();
    return p[0] * p[0] + 3 * p[1] * p[1];
  }

  @Override
  public double[] gradient(double[] p) {
    calls.incrementAndGet();
    return new double[] {2 * p[0], 6 * p[1]};
  }
}
