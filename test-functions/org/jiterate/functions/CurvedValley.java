package org.jiterate.functions;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.MnUserParameters;

/**
 * A thin valley along y = x + x²: χ² = 100 + x² + ((y − x − x²)/0.001)². The curvature at the
 * minimum gives σx = 1 and σy² = 1 + 0.001², but a straight step leaves the valley at once, so χ²
 * is far from a parabola at one error. Along the valley, y ranges from −¼ to 2.
 */
public final class CurvedValley implements TestFunction {
  private static final double WIDTH = 1e-3;

  /** Makes the problem. */
  public CurvedValley() {}

  @Override
  public double valueOf(double[] p) {
    double x = p[0];
    double across = (p[1] - x - x * x) / WIDTH;
    return 100 + x * x + across * across;
  }

  @Override
  public String name() {
    return "curved-valley";
  }

  @Override
  public String description() {
    return "2 parameters in a thin, bent valley, where no parabola holds out to one error";
  }

  /** Starts at the exact minimum, so that only the Hessian is on trial. */
  @Override
  public MnUserParameters start() {
    MnUserParameters parameters = new MnUserParameters();
    parameters.add("x", 0, 0.1);
    parameters.add("y", 0, 0.1);
    return parameters;
  }

  @Override
  public Optional<double[]> exactErrors() {
    return Optional.of(new double[] {1, Math.hypot(1, WIDTH)});
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    return Map.of("sum", p -> p[0] + p[1]);
  }
}
