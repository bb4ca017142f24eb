package org.jiterate.script.command;

import java.util.List;
import org.jiterate.Term;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.Request;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.state.FitMeasurements;
import org.jiterate.script.state.Limits;
import org.jiterate.script.state.Session;
import org.jspecify.annotations.Nullable;

/**
 * FCN as one run of MIGRAD, SIMPLEX or HESSE sees it: a function of the variables alone. It watches
 * the calls for what MINUIT prints and JMinuit's API does not tell.
 */
final class ObservedFcn implements Fcn {
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  /** The step of our own differences, in errors. */
  private static final double STEP = 1e-3;

  private final Session session;
  private final List<Integer> numbers;
  private final List<Parameter> variables;
  private final double[] start;
  private final boolean withGradient;
  private final FitMeasurements.@Nullable Derivative[] derivatives;
  private final double[][] measuredAt;
  private long calls;
  private double lowest;

  private double[] first = new double[0];
  private double[] previous = new double[0];
  private double previousValue;
  private boolean leftTheAxes;

  ObservedFcn(Session session, boolean withGradient) {
    this.session = session;
    this.withGradient = withGradient;
    numbers = session.fit.variableNumbers();
    variables = session.fit.variables();
    derivatives = new FitMeasurements.Derivative[numbers.size()];
    measuredAt = new double[numbers.size()][];
    start = session.fit.point();

    lowest = session.fit.fval();
  }

  @Override
  public boolean hasGradient() {
    return withGradient;
  }

  @Override
  public List<Term> terms() {
    return List.of();
  }

  @Override
  public double[] call(Request request, double[] values) {
    showProgress();
    if (request == Request.GRADIENT) {
      return gradient(values);
    }
    double value = session.fcn.value(toPoint(values));
    lowest = value < lowest ? value : lowest;
    watch(values.clone(), value);
    return new double[] {value};
  }

  private double[] gradient(double[] values) {
    double[] all = session.fcn.gradient(toPoint(values));
    double[] gradient = new double[values.length];
    double[] at = values.clone();
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = all[numbers.get(i) - 1];
      double slope = Limits.slope(variables.get(i).with(values[i], 0));
      derivatives[i] = new FitMeasurements.Derivative(0, gradient[i] * slope);
      measuredAt[i] = at;
    }
    return gradient;
  }

  /** Returns FCN's array for these values of the variables. */
  double[] toPoint(double[] values) {
    double[] point = start.clone();
    for (int i = 0; i < values.length; i++) {

      point[numbers.get(i) - 1] = variables.get(i).clamp(values[i]);
    }
    return point;
  }

  /**
   * Measures, in at most so many calls, the derivatives that the engine has not taken at its end.
   */
  void completeDerivatives(long most) {
    long before = calls;
    List<Parameter> now = session.fit.variables();
    double[] end = now.stream().mapToDouble(Parameter::value).toArray();
    for (int i = 0; i < end.length && calls - before + 2 <= most; i++) {
      int off = measuredAt[i] == null ? SEVERAL : onlyDifference(end, measuredAt[i]);
      if (off != NONE && (off != i || end.length == 1)) {
        for (int sign = -1; sign <= 1; sign += 2) {
          double[] values = end.clone();
          values[i] = now.get(i).clamp(end[i] + sign * STEP * now.get(i).step());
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

  /** Returns whether a point differed from the first in two variables: HESSE got past the axes. */
  boolean leftTheAxes() {
    return leftTheAxes;
  }

  private void showProgress() {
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
        if (span != 0 && Double.isFinite(value - previousValue)) {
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
}
