package org.jiterate.functions;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.MnUserParameters;
import org.hipparchus.linear.RealMatrix;
import org.jiterate.SumFcn;
import org.jiterate.Term;
import org.jiterate.functions.partons.Analysis;

/**
 * A synthetic analysis of parton distributions, shaped like the paper's: 16 parameters, and 1,295
 * points from 15 invented experiments with normalisation errors. The theory is a toy, and says
 * nothing about the proton. No noise is added: it comes from the adaptive quadrature of the
 * convolution integrals.
 */
public final class GlobalFit implements TestFunction, SumFcn {
  private final Analysis analysis = Analysis.working();

  /** Makes the problem, always with the same data. */
  public GlobalFit() {}

  @Override
  public double valueOf(double[] p) {
    return analysis.valueOf(p);
  }

  @Override
  public List<Term> terms() {
    return analysis.terms();
  }

  @Override
  public double[] termValues(double[] p) {
    return analysis.termValues(p);
  }

  @Override
  public String name() {
    return "global-fit";
  }

  @Override
  public String description() {
    return "a synthetic parton analysis like the paper's: 16 parameters, 1295 points, noisy integrals";
  }

  /** Starts from the densities behind the data, as a real analysis starts from its last fit. */
  @Override
  public MnUserParameters start() {
    MnUserParameters parameters = new MnUserParameters();
    double[] truth = Analysis.truth();
    for (int i = 0; i < truth.length; i++) {
      parameters.add(Analysis.NAMES.get(i), truth[i], Math.abs(truth[i]) / 10);
    }
    return parameters;
  }

  /** Computes them, on the first call, from the same fit with the quadrature tightened. */
  @Override
  public Optional<double[]> exactErrors() {
    double[] errors = new double[Analysis.NAMES.size()];
    Arrays.setAll(errors, i -> Math.sqrt(Exact.COVARIANCE.getEntry(i, i)));
    return Optional.of(errors);
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    return Map.of("sigmaW", Analysis.tightened()::wCrossSection);
  }

  /** The reference answer, which takes a few seconds and so waits until it is asked for. */
  static final class Exact {
    private static final GaussNewtonFit FIT =
        new GaussNewtonFit(Analysis.tightened()::pulls, Analysis.truth());
    static final double[] MINIMUM = FIT.minimum();
    static final RealMatrix COVARIANCE = FIT.covariance();

    private Exact() {}
  }
}
