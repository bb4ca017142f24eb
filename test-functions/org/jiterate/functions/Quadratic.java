package org.jiterate.functions;

import java.util.Optional;
import org.freehep.math.minuit.MnUserParameters;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * An exact parabola with no noise, on which HESSE still fails. Each forward difference Δᵏp₀ of ten
 * parameters is measured as 1 ± 1. Newton's formula pᵢ = Σ C(i,k) Δᵏp₀ then gives pᵢ = 2ⁱ and σᵢ² =
 * C(2i,i): the covariance is Pascal's matrix, whose eigenvalues span 9.6 decades.
 */
public final class Quadratic implements TestFunction {
  private static final int SIZE = 10;

  /** Makes the problem. */
  public Quadratic() {}

  @Override
  public double valueOf(double[] p) {
    double[] differences = p.clone();
    double chi2 = 0;
    for (int order = 0; order < SIZE; order++) {
      chi2 += (differences[0] - 1) * (differences[0] - 1);
      for (int i = 0; i < SIZE - 1 - order; i++) {
        differences[i] = differences[i + 1] - differences[i];
      }
    }
    return chi2;
  }

  @Override
  public String name() {
    return "quadratic";
  }

  @Override
  public String description() {
    return "an exact parabola of 10 parameters, with no noise, too ill-conditioned for HESSE";
  }

  @Override
  public MnUserParameters start() {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < SIZE; i++) {
      parameters.add("p" + i, 1, 0.1);
    }
    return parameters;
  }

  @Override
  public Optional<double[]> exactErrors() {
    double[] errors = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      errors[i] = Math.sqrt(CombinatoricsUtils.binomialCoefficientDouble(2 * i, i));
    }
    return Optional.of(errors);
  }
}
