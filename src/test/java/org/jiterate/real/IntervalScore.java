package org.jiterate.real;

import java.util.Locale;
import org.freehep.math.minuit.MinosError;
import org.freehep.math.minuit.MnMinos;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeStatus;
import org.jiterate.real.RealFit.Range;
import org.jiterate.real.RealFit.Start;

/** One method's interval against the reference one, by the rules of docs/real-fits.md. */
public record IntervalScore(Range range, End lower, End upper, long calls) {
  /** An end may fall short by this part of the half-width. */
  private static final double TOLERANCE = 0.005;

  /** The rise, over Δχ², at which a parabola has gone too far by the same part. */
  private static final double ALLOWED_RISE = (1 + TOLERANCE) * (1 + TOLERANCE);

  /** The infinite ends are of logarithms p, and 10^p leaves the range of a double here. */
  private static final double OVERFLOW = 308;

  /** In rising order of harm. */
  public enum Verdict {
    RIGHT,
    /** The method gave no end, and said so. */
    DECLINED,
    /** The method gave a wrong end, and called it valid. */
    WRONG
  }

  /** The verdict on one end, and for a person the reason if it is not right. */
  public record End(Verdict verdict, String reason) {
    private static final End RIGHT = new End(Verdict.RIGHT, "");

    @Override
    public String toString() {
      return verdict == Verdict.RIGHT ? "right" : verdict + " (" + reason + ")";
    }
  }

  /** The worse of the two ends' verdicts. */
  public Verdict verdict() {
    return lower.verdict().compareTo(upper.verdict()) > 0 ? lower.verdict() : upper.verdict();
  }

  /** Scores a command that calls {@link FitRun#fcn()}, such as {@link FitRun#lagrange()}. */
  public static IntervalScore ofLagrange(FitRun run, LagrangeCommand command, Range range) {
    RealFit fit = run.fit();
    return of(fit, range, command.interval(fit.observable(range.name()), range.deltaChi2()));
  }

  /** Scores an interval that a command has given. */
  public static IntervalScore of(RealFit fit, Range range, LagrangeInterval found) {
    return new IntervalScore(
        range,
        judge(fit, range, -1, found.value() + found.lower(), found.lowerEnd()),
        judge(fit, range, 1, found.value() + found.upper(), found.upperEnd()),
        found.calls());
  }

  /** Scores the current engine's MINOS on a parameter's interval. */
  public static IntervalScore ofMinos(FitRun run, Range range) {
    RealFit fit = run.fit();
    int index = fit.names().indexOf(range.name());
    long before = run.calls();
    MinosError found;
    try {
      found = new MnMinos(run.fcn(), run.migrad()).minos(index, range.deltaChi2());
    } catch (IndexOutOfBoundsException | AssertionError jminuitsFault) {
      End thrown = new End(Verdict.DECLINED, jminuitsFault.getClass().getSimpleName());
      return new IntervalScore(range, thrown, thrown, run.calls() - before);
    }
    Start start = fit.starts().get(index);
    double lower = found.lowerValid() ? found.min() + found.lower() : Double.NaN;
    double upper = found.upperValid() ? found.min() + found.upper() : Double.NaN;
    return new IntervalScore(
        range,
        judge(fit, range, -1, found.atLowerLimit() ? start.lower() : lower, found.lowerState()),
        judge(fit, range, 1, found.atUpperLimit() ? start.upper() : upper, found.upperState()),
        run.calls() - before);
  }

  private static End judge(RealFit fit, Range range, int side, double end, LagrangePoint point) {
    if (Double.isNaN(end)) {
      return new End(Verdict.DECLINED, point.status().name());
    }
    return point.status() == LagrangeStatus.UNBOUNDED
        ? judgeUnbounded(range, side)
        : judge(fit, range, side, end, point.parameters());
  }

  /** MINOS's last fit need not be at its end, so only an end past the reference has to show one. */
  private static End judge(
      RealFit fit, Range range, int side, double end, MnUserParameterState last) {
    if (Double.isNaN(end)) {
      return new End(Verdict.DECLINED, "not valid");
    }
    double shortfall = shortfall(range, side, end);
    return shortfall < -TOLERANCE
        ? judge(fit, range, side, end, last.params())
        : judgeShortfall(shortfall);
  }

  /** Judges the claim that the lower (side −1) or upper (+1) end is attained at this point. */
  public static End judge(RealFit fit, Range range, int side, double end, double[] point) {
    if (!fit.isWithinLimits(point)) {
      return wrong("outside the limits");
    }
    double attained = fit.observable(range.name()).applyAsDouble(point);
    if (!(Math.abs(attained - end) <= TOLERANCE * range.halfWidth())) {
      return wrong("%.6g, but its point gives %.6g", end, attained);
    }
    double rise = fit.rise(point);
    return rise <= ALLOWED_RISE * range.deltaChi2()
        ? judgeShortfall(shortfall(range, side, end))
        : wrong("FCN has risen by %.4g", rise);
  }

  /** Judges the claim that there is no end on this side. */
  public static End judgeUnbounded(Range range, int side) {
    return Double.isInfinite(referenceEnd(range, side)) ? End.RIGHT : wrong("called unbounded");
  }

  private static End judgeShortfall(double shortfall) {
    if (shortfall == Double.POSITIVE_INFINITY) {
      return wrong("called finite");
    }
    return shortfall <= TOLERANCE ? End.RIGHT : wrong("%.1f%% short", 100 * shortfall);
  }

  /** In half-widths; negative for an end past the reference. */
  private static double shortfall(Range range, int side, double end) {
    double reference = referenceEnd(range, side);
    return Double.isInfinite(reference) && side * end >= OVERFLOW
        ? 0
        : side * (reference - end) / range.halfWidth();
  }

  private static double referenceEnd(Range range, int side) {
    return side < 0 ? range.lower() : range.upper();
  }

  private static End wrong(String format, Object... arguments) {
    return new End(Verdict.WRONG, String.format(Locale.ROOT, format, arguments));
  }

  @Override
  public String toString() {
    String ends = verdict() == Verdict.RIGHT ? "right" : "lower " + lower + ", upper " + upper;
    return String.format(Locale.ROOT, "%s (%,d)", ends, calls);
  }
}
