package org.jiterate;

import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Filter;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.profile.Minimiser;

/** Runs the Lagrange fits on {@code MnMigrad}, of whichever engine is on the class path. */
final class MigradMinimiser implements Minimiser {
  /** MIGRAD stops at a distance from the minimum of this times its tolerance. */
  private static final double EDM_PER_TOLERANCE = 1e-4;

  /** The function ends a long run itself. */
  private static final int MAX_CALLS = 1_000_000;

  /**
   * The low strategy takes no Hessian; the caller measures its own, at steps that suit the noise.
   */
  private static final int STRATEGY = 0;

  /**
   * JMinuit logs each setback to standard error. Ours are dealt with and end in a status, so they
   * are filtered out, on this thread only and not while the user's code runs.
   */
  private static final List<Logger> JMINUIT_LOGS =
      Stream.of(
              "VariableMetricBuilder",
              "MnSeedGenerator",
              "MnPosDef",
              "MinimumError",
              "DavidonErrorUpdator",
              "MnLineSearch")
          .map(name -> Logger.getLogger("org.freehep.math.minuit." + name))
          .toList();

  private static final ThreadLocal<Boolean> MUTED = ThreadLocal.withInitial(() -> false);

  static {
    for (Logger log : JMINUIT_LOGS) {
      Filter users = log.getFilter();
      log.setFilter(entry -> !MUTED.get() && (users == null || users.isLoggable(entry)));
    }
  }

  @Override
  public void minimise(Function function, int dimension, double tolerance) {
    MnUserParameters origin = new MnUserParameters();
    MnUserCovariance unit = new MnUserCovariance(dimension);
    for (int k = 0; k < dimension; k++) {
      origin.add("z" + k, 0, 1);
      unit.set(k, k, 1);
    }
    FCNGradientBase fcn =
        new FCNGradientBase() {
          @Override
          public double valueOf(double[] w) {
            return withLogMuted(false, () -> function.value(w));
          }

          @Override
          public double[] gradient(double[] w) {
            return withLogMuted(false, () -> function.gradient(w));
          }
        };
    MnMigrad migrad = new MnMigrad(fcn, origin, unit, STRATEGY);
    migrad.setCheckAnalyticalDerivatives(false);
    withLogMuted(true, () -> migrad.minimize(MAX_CALLS, tolerance / EDM_PER_TOLERANCE));
  }

  private static <T> T withLogMuted(boolean muted, Supplier<T> work) {
    boolean before = MUTED.get();
    MUTED.set(muted);
    try {
      return work.get();
    } finally {
      MUTED.set(before);
    }
  }
}
