package org.jiterate.script.command;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.state.FitMeasurements;
import org.jiterate.script.state.Limits;
import org.jiterate.script.state.Session;
import org.jspecify.annotations.Nullable;

/**
 * FCN as one run of MIGRAD, SIMPLEX or HESSE sees it: a function of the variables alone, divided by
 * UP, because JMinuit's HESSE knows no other errorDef than 1. It holds JMinuit to the call limit,
 * and watches the calls for what JMinuit's API does not tell.
 */
final class EngineFcn implements FCNBase {
  /** Ends a run that asks for a call beyond its limit. */
  static final class OutOfCalls extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutOfCalls() {
      super("call limit", null, false, false);
    }
  }

  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  /** The step of our own differences, in errors. */
  private static final double STEP = 1e-3;

  private final Session session;
  private final List<Integer> numbers;
  private final List<Parameter> variables;
  private final double[] start;
  private final long limit;
  private final FitMeasurements.@Nullable Derivative[] derivatives;
  private final double[][] measuredAt;
  private long calls;
  private double[] best;
  private double lowest;
  private double[] first = new double[0];
  private double[] previous = new double[0];
  private double previousValue;
  private boolean leftTheAxes;
  private boolean metUndefined;
  private @Nullable RuntimeException stoppedBy;

  EngineFcn(Session session, long limit) {
    this.session = session;
    this.limit = limit;
    numbers = session.fit.variableNumbers();
    variables = session.fit.variables();
    derivatives = new FitMeasurements.Derivative[numbers.size()];
    measuredAt = new double[numbers.size()][];
    start = session.fit.point();
    best = start;
    lowest = session.fit.fval();
  }

  @Override
  public double valueOf(double[] values) {
    spendCall();
    double[] point = toPoint(values);
    double value = isFinite(values) ? ask(() -> session.fcn.value(point)) : Double.NaN;
    if (!Double.isFinite(value)) {
      metUndefined = true;
      // JMinuit backs away from infinity, but takes NaN for progress.
      value = Double.POSITIVE_INFINITY;
    } else if (value < lowest) {
      lowest = value;
      best = point;
    }
    watch(values.clone(), value);
    return value / session.fit.errorDef();
  }

  /** Returns this function with FCN's own derivatives. */
  FCNGradientBase withGradient() {
    return new FCNGradientBase() {
      @Override
      public double valueOf(double[] values) {
        return EngineFcn.this.valueOf(values);
      }

      @Override
      public double[] gradient(double[] values) {
        spendCall();
        double[] all = ask(() -> session.fcn.gradient(toPoint(values)));
        double[] gradient = new double[values.length];
        double[] at = values.clone();
        for (int i = 0; i < gradient.length; i++) {
          double derivative = all[numbers.get(i) - 1];
          double slope = Limits.slope(variables.get(i).with(values[i], 0));
          derivatives[i] = new FitMeasurements.Derivative(0, derivative * slope);
          measuredAt[i] = at;
          gradient[i] = derivative / session.fit.errorDef();
        }
        return gradient;
      }
    };
  }

  /** Returns FCN's array for these values of the variables. */
  double[] toPoint(double[] values) {
    double[] point = start.clone();
    for (int i = 0; i < values.length; i++) {
      // The engine's sine can pass a limit by a rounding error.
      point[numbers.get(i) - 1] = Limits.clamp(variables.get(i), values[i]);
    }
    return point;
  }

  /** Moves the fit to the lowest point seen. */
  void keepBest() {
    session.fit.moveTo(best, lowest);
  }

  /** Measures, within the call limit, the derivatives that the engine has not taken at its end. */
  void completeDerivatives() {
    List<Parameter> now = session.fit.variables();
    double[] end = now.stream().mapToDouble(Parameter::value).toArray();
    for (int i = 0; i < end.length && calls + 2 <= limit; i++) {
      int off = measuredAt[i] == null ? SEVERAL : onlyDifference(end, measuredAt[i]);
      if (off != NONE && (off != i || end.length == 1)) {
        for (int sign = -1; sign <= 1; sign += 2) {
          double[] values = end.clone();
          values[i] = Limits.clamp(now.get(i), end[i] + sign * STEP * Limits.step(now.get(i)));
          valueOf(values);
        }
      }
    }
  }

  void keepDerivatives() {
    for (int i = 0; i < derivatives.length; i++) {
      if (derivatives[i] != null) {
        session.fit.findings().derivatives.put(numbers.get(i), derivatives[i]);
      }
    }
  }

  /** Throws again what FCN or an interrupt threw through the engine, keeping the best point. */
  void rethrowStop(boolean keepBest) {
    if (stoppedBy != null) {
      if (keepBest) {
        keepBest();
      }
      throw stoppedBy;
    }
  }

  long calls() {
    return calls;
  }

  /** Returns whether a point differed from the first in two variables: HESSE got past the axes. */
  boolean leftTheAxes() {
    return leftTheAxes;
  }

  boolean metUndefined() {
    return metUndefined;
  }

  private <T> T ask(Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException e) {
      stoppedBy = e;
      throw e;
    }
  }

  private void spendCall() {
    if (calls >= limit) {
      throw new OutOfCalls();
    }
    calls++;
    boolean progress = session.prints(2) || !session.settings.debug.isEmpty();
    if (progress && calls % ((session.prints(3) ? 2L : 10L) * (numbers.size() + 1)) == 0) {
      session.out.format(" AFTER %d CALLS THE LOWEST VALUE IS%s", calls, Fortran.g(lowest, 15, 7));
      session.out.flush();
    }
  }

  /** Two calls in a row that differ in one variable are the engine's central difference. */
  private void watch(double[] values, double value) {
    if (first.length == 0) {
      first = values;
    } else {
      leftTheAxes |= onlyDifference(first, values) == SEVERAL;
      int i = onlyDifference(previous, values);
      if (i >= 0) {
        Parameter variable = variables.get(i);
        double span = Limits.internal(variable, values[i]) - Limits.internal(variable, previous[i]);
        if (span != 0) {
          measuredAt[i] = values;
          derivatives[i] =
              new FitMeasurements.Derivative(Math.abs(span) / 2, (value - previousValue) / span);
        }
      }
    }
    previous = values;
    previousValue = value;
  }

  private static int onlyDifference(double[] a, double[] b) {
    int index = NONE;
    for (int i = 0; i < a.length; i++) {
      if (a[i] != b[i]) {
        if (index != NONE) {
          return SEVERAL;
        }
        index = i;
      }
    }
    return index;
  }

  static boolean isFinite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }
}
