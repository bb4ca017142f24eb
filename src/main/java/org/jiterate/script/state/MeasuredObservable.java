package org.jiterate.script.state;

import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeScan;
import org.jspecify.annotations.Nullable;

/** What is known of an observable at the present minimum. An unknown error is NaN. */
public record MeasuredObservable(
    Observables.Named named,
    double value,
    double error,
    @Nullable LagrangeInterval interval,
    @Nullable LagrangeScan scan) {
  /** Evaluates an observable at a point. */
  public static MeasuredObservable at(Observables.Named named, double[] point) {
    return new MeasuredObservable(
        named, named.function().applyAsDouble(point), Double.NaN, null, null);
  }

  /** Returns a copy with this linear error. */
  public MeasuredObservable withError(double newError) {
    return new MeasuredObservable(named, value, newError, interval, scan);
  }

  /** Returns a copy with this interval. */
  public MeasuredObservable withInterval(LagrangeInterval newInterval) {
    return new MeasuredObservable(named, value, error, newInterval, scan);
  }

  /** Returns a copy with this scan. */
  public MeasuredObservable withScan(LagrangeScan newScan) {
    return new MeasuredObservable(named, value, error, interval, newScan);
  }

  /** Adds a later command's findings. */
  public MeasuredObservable updatedBy(MeasuredObservable later) {

    return new MeasuredObservable(
        later.named,
        later.value,
        later.error,
        later.interval == null ? interval : later.interval,
        later.scan == null ? scan : later.scan);
  }
}
