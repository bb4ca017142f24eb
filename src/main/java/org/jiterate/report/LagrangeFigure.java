package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeScan;
import org.jiterate.fit.ObservableScans;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The paper's figure 5: constrained fits of one observable, on the Hessian's parabola. */
final class LagrangeFigure {
  private static final String NAME = "lagrange";
  private static final String TITLE = "Lagrange points on the Hessian's parabola";

  private static final int CURVE_POINTS = 101;

  private LagrangeFigure() {}

  static Figure of(ObservableScans scans) {
    if (scans.scan().isEmpty()) {
      return Figure.missing(NAME, TITLE, scans.obstacle());
    }
    LagrangeScan scan = scans.scan().get();
    Plot plot = plot(label(scans), scan, ObservableScans.REACH);
    String caption =
        "Each point is the lowest χ² that its value of %s allows. %s"
            .formatted(scans.name(), reading(scan));
    return Figure.of(NAME, TITLE, caption, plot::titled);
  }

  static String label(ObservableScans scans) {
    return Labels.fit(scans.name(), "the observable", Labels.AXIS_WIDTH);
  }

  /** Draws a scan's points, and the parabola up to a Δχ² of {@code reach}. */
  static Plot plot(String label, LagrangeScan scan, double reach) {
    double[] z =
        IntStream.range(0, CURVE_POINTS)
            .mapToDouble(i -> Math.sqrt(reach) * (2.0 * i / (CURVE_POINTS - 1) - 1))
            .toArray();
    List<LagrangePoint> valid = scan.points().stream().filter(LagrangePoint::isValid).toList();
    return new Plot(Axis.linear(label), Axis.linear("Δχ²"))
        .line(
            "ITERATE's parabola",
            Style.SOLID,
            Arrays.stream(z).map(at -> scan.value() + at * scan.linearError()).toArray(),
            Arrays.stream(z).map(at -> at * at).toArray())
        .points(
            "Lagrange fits",
            Style.PLAIN,
            valid.stream().mapToDouble(LagrangePoint::value).toArray(),
            valid.stream().mapToDouble(LagrangePoint::deltaChi2).toArray());
  }

  /** Says whether the parabola holds, and why points are missing. */
  static String reading(LagrangeScan scan) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        switch (scan.verdict()) {
          case LINEAR -> "The points follow the parabola, so the linear error is good enough.";
          case NOT_LINEAR ->
              "The parabola does not hold over all of this range: believe the points.";
          case UNKNOWN -> "These points cannot tell whether the linear error is good enough.";
        });
    scan.points().stream()
        .filter(point -> !point.isValid())
        .map(point -> "A point is missing: " + point.status().description() + ".")
        .distinct()
        .forEach(sentences::add);
    return String.join(" ", sentences);
  }
}
