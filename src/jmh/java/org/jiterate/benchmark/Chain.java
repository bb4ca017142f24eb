package org.jiterate.benchmark;

import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;

/** A trivial FCN that still correlates its parameters: Σ xᵢ²/10 + (xᵢ − xᵢ₋₁)², with x = p − 1. */
final class Chain implements FCNBase {
  @Override
  public double valueOf(double[] p) {
    double sum = 0;
    double previous = 0;
    for (double value : p) {
      double x = value - 1;
      sum += 0.1 * x * x + (x - previous) * (x - previous);
      previous = x;
    }
    return sum;
  }

  /** Returns {@code size} parameters, each up to {@code offset} from the minimum. */
  static MnUserParameters start(int size, double offset) {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < size; i++) {
      parameters.add("p" + i, 1 + offset * Math.cos(i * i), 0.1);
    }
    return parameters;
  }
}
