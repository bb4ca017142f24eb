package org.jiterate.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeScan;
import org.jiterate.fit.ObservableScans;
import org.jiterate.io.Numbers;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The Lagrange scan with one curve for each term, of which the few that matter are named. */
final class TermScanFigure {
  private static final String NAME = "lagrange-experiments";
  private static final String TITLE = "The Lagrange scan by experiment";
  private static final List<Style> STYLES =
      List.of(Style.SOLID, Style.DASHED, Style.LONG_DASHED, Style.DOTTED);

  private final List<LagrangePoint> points;
  private final List<String> terms;
  private final LagrangePoint lowest;
  private final LagrangePoint highest;

  private TermScanFigure(List<LagrangePoint> points) {
    this.points = points;
    lowest = points.get(0);
    highest = points.get(points.size() - 1);
    terms = List.copyOf(lowest.termRises().keySet());
  }

  /** Takes the function that turns a term's name into its label in a figure. */
  static Figure of(ObservableScans scans, UnaryOperator<String> label) {
    if (scans.scan().isEmpty()) {
      return Figure.missing(NAME, TITLE, scans.obstacle());
    }
    LagrangeScan scan = scans.scan().get();
    List<LagrangePoint> points =
        scan.points().stream()
            .filter(point -> point.isValid() && hasTerms(point))
            .sorted(Comparator.comparingDouble(LagrangePoint::value))
            .toList();
    if (points.size() < 2) {
      return Figure.missing(
          NAME, TITLE, "the scan of " + scans.name() + " has too few points with terms.");
    }
    TermScanFigure figure = new TermScanFigure(points);
    Plot plot = figure.plot(LagrangeFigure.label(scans), label);
    int missing = scan.points().size() - points.size();
    String gaps =
        missing == 0 ? "" : " The scan lacks %s.".formatted(Numbers.count(missing, "point"));
    return Figure.of(NAME, TITLE, figure.caption(scans.name()) + gaps, plot::titled);
  }

  private static boolean hasTerms(LagrangePoint point) {
    try {
      return !point.termRises().isEmpty();
    } catch (IllegalStateException unknown) {
      return false;
    }
  }

  private Plot plot(String observable, UnaryOperator<String> label) {
    Plot plot = new Plot(Axis.linear(observable), Axis.linear("Δχ²"));
    double[] x = points.stream().mapToDouble(LagrangePoint::value).toArray();
    List<String> named = named();
    List<String> others = terms.stream().filter(term -> !named.contains(term)).toList();
    for (String term : others) {
      String key = term.equals(others.get(0)) ? Numbers.count(others.size(), "other") : "";
      plot.line(key, Style.FAINT, x, rises(term));
    }
    double[] total = points.stream().mapToDouble(LagrangePoint::deltaChi2).toArray();
    plot.line("total", Style.HEAVY, x, total);
    for (int i = 0; i < named.size(); i++) {
      plot.trace(label.apply(named.get(i)), STYLES.get(i), x, rises(named.get(i)));
    }
    return plot;
  }

  /** Returns the terms that the caption names, filled up with those that move most. */
  private List<String> named() {
    List<String> leaders = new ArrayList<>(List.of(steepestAt(highest), steepestAt(lowest)));
    if (hasBothSides()) {
      leaders.add(mostCurved());
    }
    return Stream.concat(leaders.stream(), terms.stream().sorted(byMovement()))
        .distinct()
        .limit(STYLES.size())
        .sorted(byMovement())
        .toList();
  }

  private Comparator<String> byMovement() {
    return Comparator.comparingDouble(
        term -> -Math.max(Math.abs(rise(lowest, term)), Math.abs(rise(highest, term))));
  }

  private String caption(String observable) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Each curve is one term's part of the rise of χ² as %s is moved; together they make the total."
            .formatted(observable));
    if (highest.offset() > 0) {
      sentences.add(resistance("higher", highest));
    }
    if (lowest.offset() < 0) {
      sentences.add(resistance("lower", lowest));
    }
    double total = terms.stream().mapToDouble(this::curvature).sum();
    if (hasBothSides() && total > 0) {
      sentences.add(
          "%s constrains it most, with %s of the curvature."
              .formatted(mostCurved(), Numbers.percent(curvature(mostCurved()) / total)));
    }
    if (terms.size() > STYLES.size()) {
      sentences.add("A term whose curve is tilted disagrees with the rest.");
    }
    return String.join(" ", sentences);
  }

  private String resistance(String side, LagrangePoint end) {
    String term = steepestAt(end);
    return "%s resists %s values most (%s of a total %s)."
        .formatted(term, side, Text.signed(rise(end, term)), Text.signed(end.deltaChi2()));
  }

  private boolean hasBothSides() {
    return lowest.offset() < 0 && highest.offset() > 0;
  }

  private String steepestAt(LagrangePoint end) {
    return terms.stream().max(Comparator.comparingDouble(term -> rise(end, term))).orElseThrow();
  }

  private String mostCurved() {
    return terms.stream().max(Comparator.comparingDouble(this::curvature)).orElseThrow();
  }

  /** In proportion to that of the parabola through the minimum and both ends. */
  private double curvature(String term) {
    return rise(highest, term) / highest.offset() - rise(lowest, term) / lowest.offset();
  }

  private double[] rises(String term) {
    return points.stream().mapToDouble(point -> rise(point, term)).toArray();
  }

  private static double rise(LagrangePoint point, String term) {
    return point.termRises().getOrDefault(term, Double.NaN);
  }
}
