package org.jiterate.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jiterate.IterateCommand;
import org.jiterate.jminuit.Engine;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.RowChart;
import org.junit.jupiter.api.Test;

/** Draws the README's picture into the file that {@code -Dhera.figure} names. */
class HeraFigureTest {
  @Test
  void hesseBesideIterate() throws IOException {
    String file = System.getProperty("hera.figure");
    assumeTrue(file != null, "needs -Dhera.figure");
    FitRun run = FitRun.of("hera");
    double[] hesse = missesInPercent(run.fit(), run.hesse()::error);
    double[] iterate = missesInPercent(run.fit(), run.iterate(new IterateCommand())::error);
    assertThat(iterate).containsExactly(new double[iterate.length], within(0.01));

    List<String> names = run.fit().names();
    RowChart chart = new RowChart(Axis.linear("distance from the exact error, in %"), 0, names);
    for (int row = 0; row < names.size(); row++) {
      chart.bar(
          "HESSE (" + Engine.name() + ")",
          RowChart.Fill.OPEN,
          row,
          Math.min(0, hesse[row]),
          Math.max(0, hesse[row]));
    }
    chart.points("ITERATE", iterate);
    Files.write(
        Path.of(file),
        chart.titled("The errors of 14 parton parameters, fitted to HERA's data").svg());
  }

  private static double[] missesInPercent(RealFit fit, ToDoubleFunction<String> errors) {
    return fit.names().stream()
        .mapToDouble(
            name -> 100 * (errors.applyAsDouble(name) / fit.minimum().errors().get(name) - 1))
        .toArray();
  }
}
