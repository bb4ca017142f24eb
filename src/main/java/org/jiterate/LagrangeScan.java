package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.Noise;

/**
 * Points of the profile of χ² along an observable X, beside the Hessian's parabola, as in the
 * paper's last figure. Immutable.
 */
public final class LagrangeScan {
  /** The linear error is good enough if it misses no point by more than this share. */
  private static final double GOOD_ENOUGH = 0.05;

  private static final String ROW = "%10s %13s %12s %12s %10s %10s  %s";

  private final LagrangeRun run;
  private final List<LagrangePoint> points;
  private final boolean lambdasGiven;
  private final double noise;

  /** Whether the Hessian's linear error can stand in for the scan, over the range scanned. */
  public enum Verdict {
    /** Every point was found, and {@link #nonlinearity()} is at most 5%. */
    LINEAR,

    /** A point is more than 5% off, or X is unbounded, or stopped by a limit or its own extreme. */
    NOT_LINEAR,

    /** The points that were found agree with the parabola, but some are missing or all too near. */
    UNKNOWN
  }

  LagrangeScan(LagrangeRun run, List<LagrangePoint> points, boolean lambdasGiven) {
    this.run = run;
    this.points = points;
    this.lambdasGiven = lambdasGiven;
    noise = run.noise;
  }

  /** Returns X₀, the observable at the minimum as ITERATE refined it. */
  public double value() {
    return run.values[0];
  }

  /** Returns the error σ of X from the Hessian and X's gradient: the parabola is ((X − X₀)/σ)². */
  public double linearError() {
    return run.linear.x();
  }

  /** Returns the points: in the order of the given λ, or for an automatic scan in that of X. */
  public List<LagrangePoint> points() {
    return points;
  }

  /** Returns whether every point is valid. */
  public boolean isValid() {
    return points.stream().allMatch(LagrangePoint::isValid);
  }

  /**
   * Returns how far the linear error misses: the largest difference between a valid point's |X −
   * X₀| and σ√Δχ², as a share of the largest of these distances. What noise explains is left out.
   * It is NaN if no valid point is far enough from the minimum to tell.
   */
  public double nonlinearity() {
    double worst = 0;
    double range = 0;
    for (LagrangePoint point : points) {
      double rise =
          Math.max(
              point.deltaChi2(), lambdasGiven ? Math.abs(point.lambda() * point.offset()) / 2 : 0);
      boolean held = lambdasGiven && point.lambda() != 0 && !point.parametersAtLimit().isEmpty();
      if (point.isValid() && (Noise.isAbove(rise, noise) || held)) {
        worst = Math.max(worst, miss(point));
        range = Math.max(range, Math.max(Math.abs(point.offset()), linearDistance(point)));
      }
    }
    return Double.isInfinite(range) ? 1 : worst / range;
  }

  /** Returns whether the linear approximation is good enough over the range scanned. */
  public Verdict verdict() {
    boolean cut =
        points.stream()
            .map(LagrangePoint::status)
            .anyMatch(
                status ->
                    status == LagrangeStatus.UNBOUNDED
                        || (status.isValid() && status != LagrangeStatus.FOUND));
    if (cut || nonlinearity() > GOOD_ENOUGH) {
      return Verdict.NOT_LINEAR;
    }
    return isValid() && nonlinearity() <= GOOD_ENOUGH ? Verdict.LINEAR : Verdict.UNKNOWN;
  }

  /** Returns the lower minimum that ended the scan, if one did. */
  public Optional<LagrangePoint> newMinimum() {
    return run.newMinimum();
  }

  /** Returns sentences on what else the user should know, such as a lower minimum. */
  public List<String> notes() {
    return LagrangeNotes.messages(diagnostics());
  }

  /** Returns the same notes with their kinds, for a program. */
  public List<Diagnostic> diagnostics() {
    return run.diagnostics(points.stream().flatMap(point -> point.gapNote().stream()).toList());
  }

  /** Returns the FCN calls made, with those of ITERATE if this scan had to run it. */
  public long calls() {
    return run.calls;
  }

  /**
   * Returns how far from X₀ the Hessian puts the point: by its rise, or by its λ if that is more.
   */
  private double linearDistance(LagrangePoint point) {
    double byRise = linearError() * Math.sqrt(Math.max(0, point.deltaChi2()));
    return lambdasGiven ? Math.max(byRise, distanceByLambda(point)) : byRise;
  }

  private double distanceByLambda(LagrangePoint point) {
    return Math.abs(point.lambda()) * linearError() * linearError() / 2;
  }

  private double miss(LagrangePoint point) {
    double distance = Math.abs(point.offset());
    double nearest =
        linearError() * Math.sqrt(Math.max(0, point.deltaChi2() - Noise.uncertainty(noise, 1)));
    double farthest =
        linearError() * Math.sqrt(Math.max(0, point.deltaChi2() + Noise.uncertainty(noise, 1)));
    double miss = Math.max(0, Math.max(nearest - distance, distance - farthest));
    // A point that a limit holds back stays on the parabola; only its λ gives it away.
    boolean held = lambdasGiven && !point.parametersAtLimit().isEmpty();
    return held ? Math.max(miss, distanceByLambda(point) - distance) : miss;
  }

  /** Leaves out the numbers of a failed fit, and a λ that is only one of many. */
  private String row(LagrangePoint point) {
    boolean found = point.status() == LagrangeStatus.FOUND;
    String lambda = found || lambdasGiven ? LagrangeRun.format("%.4g", point.lambda()) : "-";
    if (!point.isValid()) {
      return LagrangeRun.format(ROW, lambda, "-", "-", "-", "-", "-", point.statusText());
    }
    return LagrangeRun.format(
        ROW,
        lambda,
        LagrangeRun.value(point.value(), Math.max(linearError(), Math.abs(point.offset()))),
        chi2Text(point.chi2()),
        found ? chi2Text(point.f()) : "-",
        chi2Text(point.deltaChi2()),
        chi2Text(point.hessianDeltaChi2()),
        point.statusText());
  }

  private static String chi2Text(double chi2) {
    return LagrangeRun.format(
        Math.abs(chi2) < 1e7 ? "%.4f" : "%.4g", Math.abs(chi2) < 5e-5 ? 0 : chi2);
  }

  private String verdictText() {
    String miss =
        Double.isNaN(nonlinearity())
            ? ""
            : LagrangeRun.format(": it misses by %.1f%%", 100 * nonlinearity());
    return switch (verdict()) {
      case LINEAR -> "The linear error is good enough here" + miss + ".";
      case NOT_LINEAR ->
          "The linear error is NOT good enough here"
              + (nonlinearity() > GOOD_ENOUGH ? miss : "")
              + ". Use the interval.";
      case UNKNOWN -> "These points cannot tell whether the linear error is good enough.";
    };
  }

  /** Returns a table and the verdict for a person; the layout may change. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add(
        LagrangeRun.format(
            "X = %s, linear error %.6g: %s, %d calls",
            LagrangeRun.value(value(), linearError()),
            linearError(),
            isValid() ? "valid" : "NOT VALID",
            calls()));
    lines.add(
        LagrangeRun.format(ROW, "lambda", "X", "chi2", "F", "Delta chi2", "parabola", "status"));
    points.forEach(point -> lines.add(row(point)));
    lines.add(verdictText());
    lines.addAll(notes());
    return String.join("\n", lines);
  }
}
