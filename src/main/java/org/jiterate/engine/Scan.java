package org.jiterate.engine;

import java.util.ArrayList;
import java.util.List;

/** FCN along one parameter, with all others held still. */
public final class Scan {
  /** The number of points unless another is asked for. */
  public static final int DEFAULT_POINTS = 41;

  private static final int MAX_POINTS = 101;

  /** The default range, in errors on either side. */
  private static final double ERRORS = 2;

  private Scan() {}

  /**
   * One point of a scan.
   *
   * @param position the parameter's value
   * @param fval FCN there
   */
  public record Sample(double position, double fval) {}

  /**
   * Returns the start, then at most 101 evenly spaced points within the limits. A range from 0 to 0
   * means two errors either way. A reversed range, or fewer than two points, gives only the start.
   */
  public static List<Sample> along(
      Problem problem, int parameter, int points, double from, double to) {
    List<Sample> samples = new ArrayList<>();
    Limits limits = problem.limits()[parameter];
    double start = problem.values()[parameter];
    samples.add(sample(problem, parameter, start));
    if (points < 2 || !(from <= to)) {
      return samples;
    }
    boolean automatic = from == 0 && to == 0;
    double width = ERRORS * Math.abs(problem.errors()[parameter]);
    double low = limits.clamp(automatic ? start - width : from);
    double high = limits.clamp(automatic ? start + width : to);
    int count = Math.min(points, MAX_POINTS);
    for (int k = 0; k < count; k++) {
      double position = Math.min(high, low + k * ((high - low) / (count - 1)));
      samples.add(sample(problem, parameter, position));
    }
    return samples;
  }

  /** Returns the first of the lowest finite samples, or the start if none is finite. */
  public static Sample lowest(List<Sample> samples) {
    Sample lowest = samples.get(0);
    for (Sample sample : samples) {
      if (Double.isFinite(sample.fval())
          && (sample.fval() < lowest.fval() || !Double.isFinite(lowest.fval()))) {
        lowest = sample;
      }
    }
    return lowest;
  }

  /** Scans each variable once, in turn, and keeps its best value. */
  public static Fit run(Problem problem, Settings settings) {
    double[] values = problem.toExternal(problem.internalPoint());
    double fval = problem.function().applyAsDouble(values.clone());
    int calls = 1;
    Status status = Status.CONVERGED;
    for (int parameter : problem.variables()) {
      if (settings.maxCalls() - calls <= DEFAULT_POINTS) {
        status = Status.OUT_OF_CALLS;
        break;
      }
      List<Sample> samples = along(problem.at(values), parameter, DEFAULT_POINTS, 0, 0);
      calls += samples.size();
      Sample lowest = lowest(samples);
      values[parameter] = lowest.position();
      fval = lowest.fval();
    }
    Outcome outcome =
        new Outcome(Double.isFinite(fval) ? status : Status.NOT_FINITE, fval, 0, calls);
    return new Fit(values, problem.errors(), problem.at(values).internalPoint(), null, outcome);
  }

  private static Sample sample(Problem problem, int parameter, double position) {
    double[] values = problem.values().clone();
    values[parameter] = position;
    return new Sample(position, problem.function().applyAsDouble(values));
  }
}
