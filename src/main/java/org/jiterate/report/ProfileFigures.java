package org.jiterate.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.eval.internal.Calls;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The paper's figures 1 and 2: χ² along the median eigenvector, and what the parabola leaves. */
final class ProfileFigures {
  private static final String PROFILE = "χ² along the median eigenvector";
  private static final String DIFFERENCE = "χ² minus the parabola";
  private static final String DISTANCE = "z, the distance along the eigenvector in standard errors";
  private static final int POINTS = 201;

  /** The parabola rises by 20, as in the paper. */
  private static final double REACH = Math.sqrt(20);

  private ProfileFigures() {}

  static List<Figure> of(Comparison comparison) {
    Eigenbasis basis = new Eigenbasis(comparison.iterate());
    if (basis.size() == 0) {
      String reason = "ITERATE found no direction of positive curvature.";
      return List.of(
          Figure.missing("eigenvector", PROFILE, reason),
          Figure.missing("difference", DIFFERENCE, reason));
    }
    double[] median = new double[basis.size() / 2 + 1];
    median[median.length - 1] = 1;
    double[] step = basis.displacement(median);
    double from = -Math.min(REACH, basis.room(Arrays.stream(step).map(v -> -v).toArray()));
    double to = Math.min(REACH, basis.room(step));
    double[] z =
        IntStream.range(0, POINTS)
            .mapToDouble(i -> from + (to - from) * i / (POINTS - 1))
            .toArray();
    double[] rise;
    try (Calls calls = comparison.problem().open("median eigenvector", POINTS)) {
      double[] values = calls.values(POINTS, i -> basis.point(step, z[i]));
      rise = Arrays.stream(values).map(basis::rise).toArray();
    }
    String caption =
        "Eigenvector %s of %s, counted from the steepest. Where the points follow the curve, the"
                .formatted(median.length, basis.size())
            + " Hessian describes the fit."
            + (to - from < 2 * REACH ? " A limit cuts the range short." : "")
            + (Arrays.stream(rise).allMatch(Double::isFinite)
                ? ""
                : " In the gaps χ² is not finite.");
    return List.of(profile(z, rise, caption), difference(z, rise));
  }

  private static Figure profile(double[] z, double[] rise, String caption) {
    Plot plot =
        new Plot(Axis.linear(DISTANCE), Axis.linear("Δχ²"))
            .line("ITERATE's parabola", Style.SOLID, z, Arrays.stream(z).map(v -> v * v).toArray())
            .points("true Δχ²", Style.PLAIN, everyFourth(z), everyFourth(rise));
    return Figure.of("eigenvector", PROFILE, caption, plot::titled);
  }

  private static Figure difference(double[] z, double[] rise) {
    double[] difference = new double[z.length];
    Arrays.setAll(difference, i -> rise[i] - z[i] * z[i]);
    Plot plot =
        new Plot(Axis.linear(DISTANCE), Axis.linear("Δχ² − z²"))
            .line(
                "a perfect parabola",
                Style.GUIDE,
                new double[] {z[0], z[POINTS - 1]},
                new double[2])
            .points("true Δχ² minus ITERATE's parabola", Style.PLAIN, z, difference);
    return Figure.of(
        "difference",
        DIFFERENCE,
        "A smooth trend comes from cubic and higher terms. Scatter and jumps are numerical noise,"
            + " which misleads any derivative taken with a small step.",
        plot::titled);
  }

  private static double[] everyFourth(double[] values) {
    return IntStream.rangeClosed(0, POINTS / 4).mapToDouble(i -> values[4 * i]).toArray();
  }
}
