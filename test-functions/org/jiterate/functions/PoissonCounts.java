package org.jiterate.functions;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.MnUserParameters;

/**
 * The negative log-likelihood of a synthetic counting experiment. The signal region expects signal
 * + background events and sees 160; a control region expects 4 × background and sees 400. So the
 * background is 100 ± 5 and the signal 60 ± √185. The error definition is ½, and both have limits.
 */
public final class PoissonCounts implements TestFunction {
  private static final double SEEN = 160;
  private static final double SEEN_IN_CONTROL = 400;
  private static final double CONTROL_SIZE = 4;

  /** Makes the problem. */
  public PoissonCounts() {}

  @Override
  public double valueOf(double[] p) {
    double signal = p[0];
    double background = p[1];
    return term(signal + background, SEEN) + term(CONTROL_SIZE * background, SEEN_IN_CONTROL);
  }

  @Override
  public String name() {
    return "poisson";
  }

  @Override
  public String description() {
    return "a Poisson likelihood for signal and background, with limits and error definition 0.5";
  }

  @Override
  public MnUserParameters start() {
    MnUserParameters parameters = new MnUserParameters();
    parameters.add("signal", 30, 5, 0, 1000);
    parameters.add("background", 80, 5, 1, 1000);
    return parameters;
  }

  @Override
  public double errorDef() {
    return 0.5;
  }

  @Override
  public Optional<double[]> exactErrors() {
    double background = Math.sqrt(SEEN_IN_CONTROL) / CONTROL_SIZE;
    return Optional.of(new double[] {Math.hypot(Math.sqrt(SEEN), background), background});
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    return Map.of("purity", p -> p[0] / (p[0] + p[1]));
  }

  /** Returns −ln of the Poisson probability, less its value at a perfect fit. */
  private static double term(double expected, double seen) {
    return expected - seen + seen * StrictMath.log(seen / expected);
  }
}
