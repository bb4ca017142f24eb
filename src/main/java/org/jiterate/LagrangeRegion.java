package org.jiterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.freehep.math.minuit.Point;
import org.jiterate.profile.Question;
import org.jiterate.profile.fit.ProfilePoint;

/**
 * The region that two observables X and Y can reach together while χ² stays within a given rise and
 * the parameters within their limits, beside the Hessian's ellipse. Immutable.
 */
public final class LagrangeRegion {
  private final LagrangeRun run;
  private final double deltaChi2;
  private final int count;
  private final List<BoundaryPoint> points;
  private final List<List<ProfilePoint>> outlines;

  /**
   * One fit on the boundary, at which χ² + λx(X − X₀) + λy(Y − Y₀) is stationary. If it is not
   * valid, its numbers only say how far the search came.
   */
  public static final class BoundaryPoint {
    private final LagrangeRun run;
    private final ProfilePoint point;
    private final LagrangePoint alongX;

    private BoundaryPoint(LagrangeRun run, ProfilePoint point) {
      this.run = run;
      this.point = point;
      alongX = new LagrangePoint(run, point);
    }

    /** Returns X. */
    public double x() {
      return alongX.value();
    }

    /** Returns Y. */
    public double y() {
      return run.values[1] + point.offset(1);
    }

    /** Returns the multiplier of X. */
    public double lambdaX() {
      return point.lambda(0);
    }

    /** Returns the multiplier of Y. */
    public double lambdaY() {
      return point.lambda(1);
    }

    /** Returns the rise of χ², which is below the region's where a limit cuts it. */
    public double deltaChi2() {
      return point.sample().chi2();
    }

    /** Returns how the search for this point ended. */
    public LagrangeStatus status() {
      return alongX.status();
    }

    /** Returns all parameters in external order, in a new array. */
    public double[] parameters() {
      return alongX.parameters();
    }

    @Override
    public String toString() {
      return LagrangeRun.format(
          "%14s %14s %10.4f  %s",
          LagrangeRun.value(x(), Math.max(run.linear.x(), Math.abs(point.offset(0)))),
          LagrangeRun.value(y(), Math.max(run.linear.y(), Math.abs(point.offset(1)))),
          deltaChi2(),
          alongX.statusText());
    }
  }

  LagrangeRegion(LagrangeRun run, double deltaChi2, int count, Question.Reply reply) {
    this.run = run;
    this.deltaChi2 = deltaChi2;
    this.count = count;
    points = reply.points().stream().map(point -> new BoundaryPoint(run, point)).toList();
    outlines = reply.outlines();
  }

  /** Returns (X₀, Y₀), the observables at the minimum as ITERATE refined it. */
  public Point centre() {
    return new Point(run.values[0], run.values[1]);
  }

  /** Returns the rise of χ² that was asked for. */
  public double deltaChi2() {
    return deltaChi2;
  }

  /**
   * Returns the fits of each piece in turn, anticlockwise from its largest X. They are fewer than
   * asked for if the region is unbounded or has no area, or if the search had to stop. They are
   * never more.
   */
  public List<BoundaryPoint> points() {
    return points;
  }

  /** Returns (X, Y) of the valid points in a new list, as {@code MnContours.points} does. */
  public List<Point> boundary() {
    return new ArrayList<>(valid(points.stream()));
  }

  /**
   * Returns those points as one polygon for each separate piece of the region. A shape that needs
   * more points than were asked for, as a thin crescent may, has them here.
   */
  public List<List<Point>> outlines() {
    return outlines.stream().map(this::polygon).filter(polygon -> !polygon.isEmpty()).toList();
  }

  private List<Point> polygon(List<ProfilePoint> outline) {
    return valid(outline.stream().map(point -> new BoundaryPoint(run, point)));
  }

  private static List<Point> valid(Stream<BoundaryPoint> fits) {
    return fits.filter(point -> point.status().isValid())
        .map(point -> new Point(point.x(), point.y()))
        .toList();
  }

  /**
   * Returns the ellipse from the Hessian and the observables' gradients, which knows no limits: as
   * many points as were asked for, anticlockwise from the largest X, in a new list.
   */
  public List<Point> ellipse() {
    double errorX = run.linear.x() * Math.sqrt(deltaChi2);
    double errorY = run.linear.y() * Math.sqrt(deltaChi2);
    double phase = errorX * errorY == 0 ? Math.PI / 2 : Math.acos(linearCorrelation());
    List<Point> ellipse = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double angle = 2 * Math.PI * i / count;
      ellipse.add(
          new Point(
              run.values[0] + errorX * Math.cos(angle),
              run.values[1] + errorY * Math.cos(angle - phase)));
    }
    return ellipse;
  }

  /** Returns the correlation of X and Y from the Hessian; NaN if either is stationary. */
  public double linearCorrelation() {
    return run.linear.correlation();
  }

  /**
   * Returns whether every point is valid, those at which a limit cuts the region included. Each
   * outline is then a simple polygon, anticlockwise. Up to the slivers that a polygon cuts off a
   * curve, they hold the points at which the command has found χ² within the rise.
   */
  public boolean isValid() {
    return points.stream().allMatch(point -> point.status().isValid());
  }

  /** Returns the lower minimum that ended the search, if one did; its value is that of X. */
  public Optional<LagrangePoint> newMinimum() {
    return run.newMinimum();
  }

  /** Returns sentences on what else the user should know, such as a lower minimum. */
  public List<String> notes() {
    return LagrangeNotes.messages(diagnostics());
  }

  /** Returns the same notes, each with its kind. */
  public List<Diagnostic> diagnostics() {
    return run.diagnostics(List.of());
  }

  /** Returns the FCN calls made, with those of ITERATE if this search had to run it. */
  public long calls() {
    return run.calls;
  }

  /** Returns a table for a person; the layout may change. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add(
        LagrangeRun.format(
            "Region around X = %s, Y = %s at Delta chi2 = %.4g: %s, %d calls",
            LagrangeRun.value(run.values[0], run.linear.x()),
            LagrangeRun.value(run.values[1], run.linear.y()),
            deltaChi2,
            isValid() ? "valid" : "NOT VALID",
            calls()));
    lines.add(
        LagrangeRun.format(
            "The Hessian's ellipse reaches %.6g in X and %.6g in Y, with correlation %.4f.",
            run.linear.x() * Math.sqrt(deltaChi2),
            run.linear.y() * Math.sqrt(deltaChi2),
            linearCorrelation()));
    lines.add(LagrangeRun.format("%14s %14s %10s  %s", "X", "Y", "Delta chi2", "status"));
    points.forEach(point -> lines.add(point.toString()));
    lines.addAll(notes());
    return String.join("\n", lines);
  }
}
