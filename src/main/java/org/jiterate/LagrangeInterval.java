package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.profile.Memory;
import org.jiterate.profile.Profile;

/**
 * The range around X₀ that an observable X can cover while χ² stays within a given rise and the
 * parameters within their limits. Immutable.
 *
 * <p>An end that was not found is NaN, and never a plausible number; {@link #lowerEnd()} and {@link
 * #upperEnd()} then tell why, and how far the search came.
 */
public final class LagrangeInterval {
  private final LagrangeRun run;
  private final double deltaChi2;
  private final boolean mayBeLocal;
  private final LagrangePoint lowerEnd;
  private final LagrangePoint upperEnd;

  private final long calls;

  /** Takes a finished search, which may have been run before at the cost of some calls. */
  LagrangeInterval(LagrangeSearch.Result search, double deltaChi2, long earlierCalls) {
    this.deltaChi2 = deltaChi2;
    run = search.common();
    mayBeLocal = search.mayBeLocal();
    lowerEnd = search.points().get(0);
    upperEnd = search.points().get(1);
    calls = earlierCalls + run.calls;
  }

  /** Returns X₀, the observable at the minimum as ITERATE refined it. */
  public double value() {
    return run.values[0];
  }

  /**
   * Returns the lower end as an offset from {@link #value()}, at most 0, as in {@code MinosError}.
   * It is −∞ if unbounded, 0 for a constant observable, and NaN if not found.
   */
  public double lower() {
    return offset(lowerEnd, -1);
  }

  /** Returns the upper end as an offset, at least 0: +∞ if unbounded, and NaN if not found. */
  public double upper() {
    return offset(upperEnd, 1);
  }

  /**
   * Returns whether both ends are finite and right. That includes an end at which a limit, or the
   * observable's own extreme, stops it before χ² has risen by the full amount; the statuses tell.
   */
  public boolean isValid() {
    return lowerEnd.isValid() && upperEnd.isValid();
  }

  /** Returns how the search for the lower end ended. */
  public LagrangeStatus lowerStatus() {
    return lowerEnd.status();
  }

  /** Returns how the search for the upper end ended. */
  public LagrangeStatus upperStatus() {
    return upperEnd.status();
  }

  /** Returns the fit at the lower end, with its parameters. */
  public LagrangePoint lowerEnd() {
    return lowerEnd;
  }

  /** Returns the fit at the upper end, with its parameters. */
  public LagrangePoint upperEnd() {
    return upperEnd;
  }

  /** Returns the rise of χ² that was asked for. */
  public double deltaChi2() {
    return deltaChi2;
  }

  /** Returns what the Hessian and the gradient of X give for both ends, at the same rise. */
  public double linearError() {
    return run.linear.x() * Math.sqrt(deltaChi2);
  }

  /** Returns the lower minimum that ended the search, if one did. */
  public Optional<LagrangePoint> newMinimum() {
    return run.newMinimum();
  }

  /** Returns sentences on what else the user should know, such as a lower minimum. */
  public List<String> notes() {
    return LagrangeNotes.messages(diagnostics());
  }

  /** Returns the same notes with their kinds, for a program. */
  public List<Diagnostic> diagnostics() {
    List<Diagnostic> more = new ArrayList<>(lowerEnd.gapNote());
    more.addAll(upperEnd.gapNote());
    if (mayBeLocal) {
      more.add(
          LagrangeNotes.of(
              Diagnostic.Kind.MAY_BE_LOCAL,
              "This interval is local, and chi2 is far from a parabola, so other minima may widen it."
                  + " findMinima(), FINDMINIMA or --find-minima searches for them."));
    }
    return run.diagnostics(more);
  }

  /** Returns the FCN calls made, with those of ITERATE if this search had to run it. */
  public long calls() {
    return calls;
  }

  /** Returns whether χ² was measured from a point that is notably above this value of FCN. */
  boolean startsAbove(double fval) {
    return Profile.isNotablyBelow(deltaChi2, (fval - run.minimum) / run.errorDef, run.noise);
  }

  /** Returns whether a point is allowed, and beyond one of the ends. */
  boolean isContradictedBy(Memory.Visit visit, ToDoubleFunction<double[]> observable) {
    if (!Profile.isWithin(deltaChi2, (visit.fval() - run.minimum) / run.errorDef, run.noise)) {
      return false;
    }
    double offset = observable.applyAsDouble(run.space.external(visit.at())) - value();
    return lowerEnd.isShortOf(offset, -1) || upperEnd.isShortOf(offset, 1);
  }

  private static double offset(LagrangePoint end, double sign) {
    return switch (end.status()) {
      case FOUND, AT_LIMIT, AT_EXTREMUM -> sign * Math.max(0, sign * end.offset()) + 0.0;
      case UNBOUNDED -> sign * Double.POSITIVE_INFINITY;
      case CONSTANT -> 0;
      default -> Double.NaN;
    };
  }

  /** Returns a few lines for a person; the layout may change. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add(
        LagrangeRun.format(
            "X = %s at Delta chi2 = %.4g: %s, %d calls",
            LagrangeRun.value(value(), upper() - lower()),
            deltaChi2,
            isValid() ? "valid" : "NOT VALID",
            calls()));
    lines.add(LagrangeRun.format("  lower   %+13.6g  %s", lower(), lowerEnd.statusText()));
    lines.add(LagrangeRun.format("  upper   %+13.6g  %s", upper(), upperEnd.statusText()));
    lines.add(LagrangeRun.format("  linear  %13.6g", linearError()));
    lines.addAll(notes());
    return String.join("\n", lines);
  }
}
