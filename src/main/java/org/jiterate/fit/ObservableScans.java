package org.jiterate.fit;

import java.util.function.ToDoubleFunction;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeScan;

/** Lagrange scans for figures, within a budget, so that one figure cannot hold up a report. */
public final class ObservableScans {
  /** The Δχ² that a scan goes to: three standard errors. */
  public static final double REACH = 9;

  private static final long BASE_CALLS = 15_000;
  private static final long CALLS_PER_PAIR = 10;

  /** With more parameters than this, a point costs so much that four must do. */
  private static final int LARGE_FIT = 50;

  private ObservableScans() {}

  /** Scans an observable whose linear error is finite and positive. */
  public static LagrangeScan of(Fit fit, ToDoubleFunction<double[]> observable) {
    long size = fit.iterate().variableNames().size();
    LagrangeCommand command =
        fit.problem()
            .lagrange(fit.iterate())
            .withMaxCalls(BASE_CALLS + CALLS_PER_PAIR * size * size);
    double lambda = 2 * Math.sqrt(REACH) / fit.errorOf(observable);
    return size > LARGE_FIT
        ? command.scan(observable, lambda / 2, -lambda / 2, lambda, -lambda)
        : command.scanTo(observable, REACH);
  }
}
