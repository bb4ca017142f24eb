package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeScan;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.ObservableScans;
import org.jiterate.jminuit.Parameter;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The paper's figure 5: constrained fits of one observable, on the Hessian's parabola. */
final class LagrangeFigure {
  private static final String NAME = "lagrange";
  private static final String TITLE = "Lagrange points on the Hessian's parabola";

  private static final int CURVE_POINTS = 101;
  private static final int LABEL_WIDTH = 400;

  private LagrangeFigure() {}

  /** Draws the figure; {@code notes} takes what else the scan met, such as a lower minimum. */
  static Figure of(Comparison comparison, Consumer<String> notes) {
    List<Map.Entry<String, ToDoubleFunction<double[]>>> candidates = candidates(comparison);
    for (Map.Entry<String, ToDoubleFunction<double[]>> candidate : candidates) {
      double error = comparison.fit().errorOf(candidate.getValue());
      if (error > 0 && Double.isFinite(error)) {
        return scan(comparison, candidate.getKey(), candidate.getValue(), notes);
      }
    }
    return Figure.missing(NAME, TITLE, "no observable and no parameter has a finite error.");
  }

  private static Figure scan(
      Comparison comparison,
      String name,
      ToDoubleFunction<double[]> observable,
      Consumer<String> notes) {
    try {
      LagrangeScan scan = ObservableScans.of(comparison.fit(), observable);
      scan.notes().forEach(note -> notes.accept(name + ": " + note));
      return draw(name, scan);
    } catch (IllegalArgumentException unusable) {
      return Figure.missing(NAME, TITLE, String.valueOf(unusable.getMessage()));
    }
  }

  /** Returns the observables, and after them the parameters. */
  private static List<Map.Entry<String, ToDoubleFunction<double[]>>> candidates(
      Comparison comparison) {
    List<Map.Entry<String, ToDoubleFunction<double[]>>> candidates =
        new ArrayList<>(comparison.fit().problem().observables().entrySet());
    List<String> names = comparison.parameters().stream().map(Parameter::name).toList();
    IntStream.range(0, names.size())
        .forEach(i -> candidates.add(Map.entry(names.get(i), p -> p[i])));
    return candidates;
  }

  private static Figure draw(String name, LagrangeScan scan) {
    double[] z =
        IntStream.range(0, CURVE_POINTS)
            .mapToDouble(i -> Math.sqrt(ObservableScans.REACH) * (2.0 * i / (CURVE_POINTS - 1) - 1))
            .toArray();
    List<LagrangePoint> valid = scan.points().stream().filter(LagrangePoint::isValid).toList();
    Plot plot =
        new Plot(Axis.linear(Labels.fit(name, "the observable", LABEL_WIDTH)), Axis.linear("Δχ²"))
            .line(
                "parabola from ITERATE's Hessian",
                Style.SOLID,
                Arrays.stream(z).map(at -> scan.value() + at * scan.linearError()).toArray(),
                Arrays.stream(z).map(at -> at * at).toArray())
            .points(
                "Lagrange multiplier fits",
                Style.PLAIN,
                valid.stream().mapToDouble(LagrangePoint::value).toArray(),
                valid.stream().mapToDouble(LagrangePoint::deltaChi2).toArray());
    return Figure.of(NAME, TITLE, caption(name, scan), plot::titled);
  }

  private static String caption(String name, LagrangeScan scan) {
    List<String> sentences = new ArrayList<>();
    sentences.add("Each point is the lowest χ² that its value of " + name + " allows.");
    sentences.add(
        switch (scan.verdict()) {
          case LINEAR -> "The points follow the parabola, so the linear error is good enough.";
          case NOT_LINEAR -> "The parabola does not hold over this range: believe the points.";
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
