package org.jiterate.report;

import java.util.Arrays;
import java.util.List;
import org.jiterate.eval.internal.Calls;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The paper's figures 1 and 2: χ² along the median eigenvector, and what the parabola leaves. */
final class ProfileFigures {
  private static final String PROFILE = "χ² along the median eigenvector";
  private static final String DIFFERENCE = "χ² minus the parabola";
  private static final String DISTANCE = "z, the distance along the eigenvector in standard errors";

  private record Line(double[] z, double[] rise, String remarks) {}

  private ProfileFigures() {}

  static List<Figure> of(Comparison comparison) {
    Eigenbasis basis = new Eigenbasis(comparison.iterate());
    if (basis.size() == 0) {
      String reason = "ITERATE found no direction of positive curvature.";
      return List.of(
          Figure.missing("eigenvector", PROFILE, reason),
          Figure.missing("difference", DIFFERENCE, reason));
    }
    try (Calls calls = comparison.problem().open("median eigenvector", 51 + 201)) {
      // Far out the cubic term would hide the noise, so the difference keeps to the centre.
      return List.of(
          profile(basis, sample(calls, basis, 5, 51)), difference(sample(calls, basis, 2, 201)));
    }
  }

  private static Line sample(Calls calls, Eigenbasis basis, double reach, int points) {
    double[] median = new double[basis.size() / 2 + 1];
    median[median.length - 1] = 1;
    double[] step = basis.displacement(median);
    double from = -Math.min(reach, basis.room(Arrays.stream(step).map(v -> -v).toArray()));
    double to = Math.min(reach, basis.room(step));
    double[] z = new double[points];
    Arrays.setAll(z, i -> from + (to - from) * i / (points - 1));
    double[] values = calls.values(points, i -> basis.point(step, z[i]));
    double[] rise = Arrays.stream(values).map(basis::rise).toArray();
    String cut = to - from < 2 * reach ? " A limit cuts the range short." : "";
    String gaps =
        Arrays.stream(rise).allMatch(Double::isFinite) ? "" : " In the gaps χ² is not finite.";
    return new Line(z, rise, cut + gaps);
  }

  private static Figure profile(Eigenbasis basis, Line line) {
    double[] parabola = Arrays.stream(line.z).map(z -> z * z).toArray();
    Plot plot =
        new Plot(Axis.linear(DISTANCE), Axis.linear("Δχ²"))
            .line("ITERATE's parabola", Style.SOLID, line.z, parabola)
            .points("true Δχ²", Style.PLAIN, line.z, line.rise);
    String caption =
        """
        Eigenvector %s of %s, counted from the steepest. Where the points follow the curve, the \
        Hessian describes the fit.%s\
        """
            .formatted(basis.size() / 2 + 1, basis.size(), line.remarks);
    return Figure.of("eigenvector", PROFILE, caption, plot::titled);
  }

  private static Figure difference(Line line) {
    double[] z = line.z;
    double[] difference = new double[z.length];
    Arrays.setAll(difference, i -> line.rise[i] - z[i] * z[i]);
    Plot plot =
        new Plot(Axis.linear(DISTANCE), Axis.linear("Δχ² − z²"))
            .line("a perfect parabola", Style.GUIDE, z, new double[z.length])
            .points("true Δχ² minus ITERATE's parabola", Style.PLAIN, z, difference);
    String caption =
        "A smooth trend comes from cubic and higher terms. Scatter and jumps are numerical noise,"
            + " which misleads any derivative taken with a small step."
            + line.remarks;
    return Figure.of("difference", DIFFERENCE, caption, plot::titled);
  }
}
