package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import org.freehep.math.minuit.Point;
import org.jiterate.LagrangeRegion;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.ParameterPair;
import org.jiterate.fit.ParameterScans;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The profiles of the parameters and the regions of pairs, beside what the Hessian gives. */
final class ParameterFigures {
  private static final int NAME_WIDTH = 150;
  private static final int ELLIPSE_POINTS = 80;

  private final List<Parameter> parameters;

  private ParameterFigures(List<Parameter> parameters) {
    this.parameters = parameters;
  }

  static void addTo(Page page, Comparison comparison, ParameterScans scans) {
    ParameterFigures figures = new ParameterFigures(comparison.parameters());
    long free = comparison.iterate().variableNames().size();
    page.heading("Profiles and regions");
    page.paragraph(
        """
        A profile is the lowest χ² that each value of one parameter allows, up to Δχ² = %s. A region \
        holds the values that two parameters can take together at %s confidence, which is Δχ² = %s.\
        """
            .formatted(
                Numbers.plain(ParameterScans.REACH),
                Numbers.percent(ParameterScans.CONFIDENCE),
                Numbers.of(ParameterScans.REGION_RISE, 3)));
    page.paragraph(
        "Shown are the profiles of %s of %s, and the regions of %s of %s, the most correlated first. They took %s of a budget of %s FCN calls. %s"
            .formatted(
                scans.profiles().size(),
                Numbers.count(free, "free parameter"),
                scans.regions().size(),
                Numbers.count(free * (free - 1) / 2, "pair"),
                scans.calls(),
                scans.budget(),
                scans.obstacle())
            .strip());
    page.panels(scans.profiles().stream().map(figures::profile).toList());
    page.panels(scans.regions().stream().map(figures::region).toList());
  }

  private Figure profile(ParameterScans.OfOne profile) {
    String label = label(profile.index());
    return Figure.of(
        "profile-" + (profile.index() + 1),
        "Profile of " + label,
        LagrangeFigure.reading(profile.scan()),
        LagrangeFigure.plot(label, profile.scan(), ParameterScans.REACH)::titledPanel);
  }

  private Figure region(ParameterScans.OfTwo found) {
    ParameterPair pair = found.pair();
    LagrangeRegion region = found.region();
    List<Point> ellipse = ellipse(pair, region.centre());
    List<Point> boundary = region.boundary();
    Plot plot =
        new Plot(Axis.linear(label(pair.first())), Axis.linear(label(pair.second())))
            .line("ITERATE's ellipse", Style.SOLID, across(ellipse), up(ellipse))
            .points("Lagrange fits", Style.PLAIN, across(boundary), up(boundary));
    List<String> sentences = new ArrayList<>();
    sentences.add("The correlation is " + Correlations.number(pair.correlation()) + ".");
    region.points().stream()
        .filter(point -> !point.status().isValid())
        .map(point -> "A point is missing: " + point.status().description() + ".")
        .distinct()
        .forEach(sentences::add);
    return Figure.of(
        "region-%s-%s".formatted(pair.first() + 1, pair.second() + 1),
        "Region of %s and %s".formatted(label(pair.first()), label(pair.second())),
        String.join(" ", sentences),
        plot::titledPanel);
  }

  /** The region's own ellipse has too few points for a smooth line. */
  private List<Point> ellipse(ParameterPair pair, Point centre) {
    double radius = Math.sqrt(ParameterScans.REGION_RISE);
    double phase = Math.acos(Math.max(-1, Math.min(1, pair.correlation())));
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= ELLIPSE_POINTS; i++) {
      double angle = 2 * Math.PI * i / ELLIPSE_POINTS;
      points.add(
          new Point(
              centre.first + radius * parameters.get(pair.first()).error() * Math.cos(angle),
              centre.second
                  + radius * parameters.get(pair.second()).error() * Math.cos(angle - phase)));
    }
    return points;
  }

  private String label(int index) {
    return Correlations.label(parameters, index, NAME_WIDTH);
  }

  private static double[] across(List<Point> points) {
    return points.stream().mapToDouble(point -> point.first).toArray();
  }

  private static double[] up(List<Point> points) {
    return points.stream().mapToDouble(point -> point.second).toArray();
  }
}
