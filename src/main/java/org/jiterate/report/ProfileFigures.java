package org.jiterate.report;

import java.util.Arrays;
import java.util.List;
import org.jiterate.fit.EigenvectorScan;
import org.jiterate.fit.Survey;
import org.jiterate.numeric.Vectors;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The paper's figures 1 and 2: χ² along the median eigenvector, and what the parabola leaves. */
final class ProfileFigures {
  private static final String PROFILE = "χ² along the median eigenvector";
  private static final String DIFFERENCE = "χ² minus the parabola";
  private static final String DISTANCE = "z, the distance in standard errors";

  private ProfileFigures() {}

  static List<Figure> of(Survey survey) {
    String reason = "ITERATE found no direction of positive curvature.";
    return List.of(
        survey
            .wideScan()
            .map(ProfileFigures::profile)
            .orElseGet(() -> Figure.missing("eigenvector", PROFILE, reason)),
        survey
            .fineScan()
            .map(ProfileFigures::difference)
            .orElseGet(() -> Figure.missing("difference", DIFFERENCE, reason)));
  }

  private static String remarks(EigenvectorScan line) {
    return (line.isCut() ? " A limit cuts the range short." : "")
        + (Vectors.isFinite(line.rise()) ? "" : " In the gaps χ² is not finite.");
  }

  private static Figure profile(EigenvectorScan line) {
    double[] parabola = Arrays.stream(line.z()).map(z -> z * z).toArray();
    Plot plot =
        new Plot(Axis.linear(DISTANCE), Axis.linear("Δχ²"))
            .line("ITERATE's parabola", Style.SOLID, line.z(), parabola)
            .points("true Δχ²", Style.PLAIN, line.z(), line.rise());
    String caption =
        """
        Eigenvector %s of %s, counted from the steepest. Where the points follow the curve, the \
        Hessian describes the fit.%s\
        """
            .formatted(line.number(), line.count(), remarks(line));
    return Figure.of("eigenvector", PROFILE, caption, plot::titled);
  }

  private static Figure difference(EigenvectorScan line) {
    double[] z = line.z();
    double[] difference = new double[z.length];
    Arrays.setAll(difference, i -> line.rise()[i] - z[i] * z[i]);
    Plot plot =
        new Plot(Axis.linear(DISTANCE), Axis.linear("Δχ² − z²"))
            .line("a perfect parabola", Style.GUIDE, z, new double[z.length])
            .points("true Δχ² minus ITERATE's parabola", Style.PLAIN, z, difference);
    String caption =
        "A smooth trend comes from cubic and higher terms. Scatter and jumps are numerical noise,"
            + " which misleads any derivative taken with a small step."
            + remarks(line);
    return Figure.of("difference", DIFFERENCE, caption, plot::titled);
  }
}
