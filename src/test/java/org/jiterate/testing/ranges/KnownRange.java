package org.jiterate.testing.ranges;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeStatus;

/** A synthetic problem whose observable has a range known from mathematics. */
public final class KnownRange {
  public enum Score {
    RIGHT,
    /** Not valid, and says so. */
    DECLINED,
    WRONG
  }

  String description = "";
  FCNBase fcn = p -> 0;
  ToDoubleFunction<double[]> observable = p -> 0;
  double[] start;
  double[] steps;
  final double[] lower;
  final double[] upper;
  double errorDef = 1;
  double deltaChi2 = 1;

  /** The ends as values of the observable; infinite if unbounded. */
  double least;

  double greatest;

  /** The share of an end's distance by which it may be off. */
  double tolerance = 0.002;

  KnownRange(int size) {
    start = new double[size];
    steps = new double[size];
    lower = new double[size];
    upper = new double[size];
    Arrays.fill(steps, 0.1);
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  /** Runs ITERATE and the interval; a call outside the limits is an {@link AssertionError}. */
  public LagrangeInterval solve() {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < start.length; i++) {
      parameters.add("p" + i, start[i], steps[i]);
      if (Double.isFinite(lower[i]) && Double.isFinite(upper[i])) {
        parameters.setLimits(i, lower[i], upper[i]);
      } else if (Double.isFinite(lower[i])) {
        parameters.setLowerLimit(i, lower[i]);
      } else if (Double.isFinite(upper[i])) {
        parameters.setUpperLimit(i, upper[i]);
      }
    }
    FCNBase guarded = p -> fcn.valueOf(inside(p));
    return new LagrangeCommand(
            guarded, new IterateCommand().withErrorDef(errorDef).run(guarded, parameters))
        .interval(p -> observable.applyAsDouble(inside(p)), deltaChi2);
  }

  public Score score(LagrangeInterval interval) {
    Score low = score(interval.lowerEnd(), least, interval.value(), -1);
    Score high = score(interval.upperEnd(), greatest, interval.value(), 1);
    return low.compareTo(high) > 0 ? low : high;
  }

  private Score score(LagrangePoint end, double exact, double centre, double sign) {
    if (end.status() == LagrangeStatus.UNBOUNDED) {
      return exact == sign * Double.POSITIVE_INFINITY ? Score.RIGHT : Score.WRONG;
    }
    if (!end.isValid()) {
      return Score.DECLINED;
    }
    double width = Double.isFinite(greatest - least) ? greatest - least : 0;
    double allowed = tolerance * Math.max(Math.abs(exact - centre), width / 10);
    return Double.isFinite(exact) && Math.abs(end.value() - exact) <= allowed
        ? Score.RIGHT
        : Score.WRONG;
  }

  private double[] inside(double[] p) {
    for (int i = 0; i < p.length; i++) {
      if (!(p[i] >= lower[i] && p[i] <= upper[i])) {
        throw new AssertionError("Called outside the limits at " + Arrays.toString(p));
      }
    }
    return p;
  }

  void describe(String pattern, Object... arguments) {
    description += ", " + String.format(Locale.ROOT, pattern, arguments);
  }

  @Override
  public String toString() {
    return description
        + ", errorDef "
        + errorDef
        + ", Delta chi2 "
        + deltaChi2
        + ": ["
        + least
        + ", "
        + greatest
        + "]";
  }
}
