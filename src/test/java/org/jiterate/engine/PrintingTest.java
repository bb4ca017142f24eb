package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.migrad;
import static org.jiterate.engine.Fits.square;
import static org.jiterate.engine.Fits.start;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnContours;
import org.freehep.math.minuit.MnMinos;
import org.freehep.math.minuit.MnPlot;
import org.freehep.math.minuit.MnPrint;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;
import org.junit.jupiter.api.Test;

/** Tests that run on both engines hold JMinuit 1.0.2's texts, which follow the default locale. */
class PrintingTest {
  private static List<String> lines(Object printable) {
    return printable
        .toString()
        .lines()
        .map(String::stripTrailing)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  @Test
  void printsParameters() {
    MnUserParameters parameters = new MnUserParameters();
    parameters.add("x", 1, 0.1);
    parameters.add("y", 0, 0.25, 0, 3);
    parameters.add("z", 2, 0.3);
    parameters.fix("z");
    StringWriter text = new StringWriter();
    MnPrint.print(new PrintWriter(text), parameters);
    assertThat(text).hasToString(parameters.toString());
    assertThat(lines(text.toString().replace(',', '.')))
        .containsExactly(
            "# ext. ||   name    ||   type  ||   value   ||  error +/-",
            "     0 ||         x ||   free   ||    1.00000 ||   0.100000",
            "     1 ||         y ||  limited ||    0.00000*  ||   0.250000",
            "     2 ||         z ||   fixed  ||    2.00000   ||",
            "* parameter is at lower limit");
  }

  @Test
  void printsACovarianceWithItsCorrelations() {
    MnUserCovariance covariance = new MnUserCovariance(2);
    covariance.set(0, 0, 4);
    covariance.set(0, 1, -1);
    covariance.set(1, 1, 1);
    assertThat(lines(covariance.toString().replace(',', '.')))
        .containsExactly(
            "MnUserCovariance:",
            "   4.00000   -1.00000",
            "  -1.00000    1.00000",
            "MnUserCovariance parameter correlations:",
            "1.00000 -0.500000",
            "-0.500000 1.00000");
  }

  @Test
  void printsResults() {
    FCNBase fcn = p -> square(p[0]) + square(p[1] - p[0]);
    FunctionMinimum minimum = migrad(fcn, start(1, 2));
    assertThat(lines(minimum))
        .containsSubsequence(
            "Minuit did successfully converge.", "# of function calls: " + minimum.nfcn(),
            "minimum internal state vector: LAVector parameters:",
                "minimum internal covariance matrix: LASymMatrix parameters:",
            "MnUserCovariance:", "MnGlobalCorrelationCoeff:");
    assertThat(lines(minimum.userState()))
        .containsSubsequence(
            "function value: " + minimum.fval(),
            "external parameters:",
            "covariance matrix:",
            "global correlation coefficients :");
    assertThat(lines(new MnMinos(fcn, minimum).minos(0)))
        .contains("# ext. ||   name    || value@min ||  negative || positive");
  }

  @Test
  void aConstantHasALineOfItsOwnAndAContourHoldsItsPlot() {
    assumeOurs();
    MnUserParameters parameters = start(1, 2);
    parameters.add("c", 7);
    parameters.add("d", 8);
    assertThat(lines(parameters)).hasSize(5);
    FCNBase fcn = p -> square(p[0]) + square(p[1]);
    assertThat(new MnContours(fcn, migrad(fcn, parameters)).contour(0, 1).toString())
        .contains("MinosError in y:", "ONE COLUMN", ".X.");
  }

  @Test
  void plotsEachPointInTheNearestCell() {
    assumeOurs();
    List<Point> points =
        List.of(new Point(0.2, 0.2), new Point(8.6, 8.6), new Point(Double.NaN, 1));
    List<String> plot = plot(page -> page.plot(4, 6, points));
    assertThat(plot)
        .containsSubsequence(
            "       9.000000 ............*",
            "                  .    .    .",
            "                .......X.....",
            "                  .*   .    .",
            "                0.000");
  }

  @Test
  void plotsDegenerateInput() {
    assumeOurs();
    assertThat(plot(page -> page.plot(List.of()))).containsExactly("No points to plot.");
    assertThat(plot(page -> page.plot(List.of(new Point(1e300, 0)))))
        .anyMatch(line -> line.contains("*"));
  }

  private static List<String> plot(Consumer<MnPlot> drawing) {
    PrintStream original = System.out;
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    System.setOut(new PrintStream(captured, true, StandardCharsets.UTF_8));
    try {
      drawing.accept(new MnPlot(30, 10));
    } finally {
      System.setOut(original);
    }
    return lines(captured.toString(StandardCharsets.UTF_8));
  }
}
