package org.jiterate.data;

import java.util.List;
import java.util.Optional;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnStrategy;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/**
 * The end of a MIGRAD run on χ²/variance.
 *
 * @param minimum what MIGRAD says, unless it threw, as JMinuit does on some hard problems
 * @param point the lowest point that it saw, which its own answer need not be after a failure
 * @param chi2 χ² there, not divided by the variance
 */
record Migrad(Optional<FunctionMinimum> minimum, double[] point, double chi2) {
  /** JMinuit can end on NaN, but turns back from a wall. */
  private static final double WALL = 1e100;

  static int expectedCalls(int variables) {
    return 200 + 100 * variables + 5 * variables * variables;
  }

  static Migrad run(FCNBase chi2, double variance, List<Parameter> start) {
    Watcher watcher = new Watcher(chi2, variance, Search.values(start));
    return watcher.follow(new MnMigrad(watcher, States.toUserParameters(start)));
  }

  static Migrad run(FCNBase chi2, double variance, MnUserParameterState start) {
    Watcher watcher = new Watcher(chi2, variance, start.params());
    return watcher.follow(new MnMigrad(watcher, start, new MnStrategy(1)));
  }

  private static final class Watcher implements FCNBase {
    private final FCNBase chi2;
    private final double variance;
    private double[] lowestPoint;
    private double lowest;
    private boolean insideChi2;

    Watcher(FCNBase chi2, double variance, double[] start) {
      this.chi2 = chi2;
      this.variance = variance;
      lowestPoint = start.clone();
      lowest = chi2.valueOf(start);
    }

    Migrad follow(MnMigrad migrad) {
      Optional<FunctionMinimum> minimum = Optional.empty();
      try {
        minimum = Optional.of(migrad.minimize(5 * expectedCalls(migrad.variableParameters())));
      } catch (RuntimeException | AssertionError e) {
        if (insideChi2) {
          throw e;
        }
      }
      return new Migrad(minimum, lowestPoint, lowest);
    }

    @Override
    public double valueOf(double[] point) {
      insideChi2 = true;
      double value = chi2.valueOf(point);
      insideChi2 = false;
      if (value < lowest) {
        lowest = value;
        lowestPoint = point.clone();
      }
      return Double.isFinite(value / variance) ? value / variance : WALL;
    }
  }
}
