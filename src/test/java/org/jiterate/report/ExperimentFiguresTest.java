package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeScan;
import org.jiterate.SumFcn;
import org.jiterate.Term;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Comparisons;
import org.jiterate.fit.ExperimentAnalysis;
import org.jiterate.fit.Fit;
import org.jiterate.fit.ObservableScans;
import org.jiterate.fit.Pipeline;
import org.jiterate.fit.Problem;
import org.jiterate.fit.Survey;
import org.jiterate.functions.GlobalFit;
import org.jiterate.functions.partons.Analysis;
import org.jiterate.jminuit.States;
import org.jiterate.report.chart.Labels;
import org.jiterate.testing.Slow;
import org.jiterate.testing.Sums;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentFiguresTest {
  @TempDir private Path directory;

  @BeforeAll
  static void needsFonts() {
    assumeTrue(Labels.canDraw(), "this Java has no fonts");
  }

  private Drawing drawing(String name) throws IOException {
    return new Drawing(Files.readAllBytes(directory.resolve(name + ".svg")));
  }

  private static List<String> starting(String prefix, Drawing drawing) {
    return drawing.labels().stream().filter(label -> label.startsWith(prefix)).toList();
  }

  /** Each of 50 experiments measures a as 0 ± 1, but for one that finds 10 ± 1. */
  @Test
  void ofFiftyExperimentsOnlyThoseThatMatterAreNamed() throws IOException {
    Term[] terms =
        IntStream.range(0, 50).mapToObj(i -> new Term("E<" + i + ">", 10)).toArray(Term[]::new);
    SumFcn fcn =
        Sums.of(
            p ->
                IntStream.range(0, 50)
                    .mapToDouble(i -> 9 + Math.pow(p[0] - (i == 37 ? 10 : 0), 2))
                    .toArray(),
            terms);
    String page =
        Files.readString(
            new Report(Survey.of(Comparisons.compare(fcn, Sums.origin(1)))).write(directory));
    // The minimum is at a = 0.2 ± 1/√50, so that the odd one's sensitivity is −2·9.8/√50.
    assertThat(page)
        .contains("<p>The fit does NOT describe E&lt;37&gt;, with chi2 = 105.0 for 10 points")
        .contains("E&lt;37&gt; pulls it up most (-2.77)", ">E&lt;49&gt;</td>");
    assertThat(starting("E<", drawing("experiments"))).hasSize(15).startsWith("E<37>");
    assertThat(starting("E<", drawing("sensitivities"))).hasSize(15).startsWith("E<37>");
    assertThat(drawing("sensitivities").paths("fill", "#0b5cad")).hasSizeGreaterThanOrEqualTo(14);
    assertThat(starting("E<", drawing("lagrange-experiments"))).hasSize(4).startsWith("E<37>");
    assertThat(drawing("lagrange-experiments").labels()).contains("46 others", "total");
    assertThat(starting("E<", drawing("tolerances"))).hasSize(2).startsWith("E<37>");
  }

  /** The minimum is at a = 0 ± 1/2, so that the scan ends at ±1.5. */
  @Test
  void theScanTellsWhoConstrainsFromWhoDisagrees() {
    SumFcn fcn =
        Sums.of(
            p -> new double[] {3 * Math.pow(p[0] + 1, 2), Math.pow(p[0] - 3, 2)},
            new Term("precise", 10),
            new Term("rough", 10));
    ObservableScans scans = ObservableScans.of(Comparisons.compare(fcn, Sums.origin(1)), List.of());
    assertThat(TermScanFigure.of(scans, name -> name).caption())
        .contains(
            "precise resists higher values most (+15.", "rough resists lower values most (+11.")
        .contains("precise constrains it most, with 75% of the curvature");
  }

  @Test
  void aWalkThatNoTermStopsSaysWhy() {
    SumFcn fcn =
        Sums.of(
            p -> new double[] {9 + p[0] * p[0], 2 * p[1] * p[1]},
            new Term("data", 10),
            new Term("prior", 0));
    MnUserParameters start = Sums.origin(2);
    start.setLimits(0, -0.5, 9);
    Comparison comparison = Comparisons.compare(fcn, start);
    Figure figure =
        ToleranceFigure.of(
            comparison.experiments().orElseThrow().tolerance().orElseThrow(), name -> name);
    assertThat(Drawing.onAPhone(figure).labels()).contains("data", "(at limit)", "(unbounded)");
    assertThat(figure.caption()).contains("too small");
  }

  @Test
  @Slow
  void theFiguresSingleOutAShiftedExperiment() {
    String shifted = "F2 proton D";
    GlobalFit original = new GlobalFit();
    SumFcn fcn = Analysis.working().withShift(shifted, 8);
    Fit fit =
        Pipeline.run(
            Problem.of("shifted", fcn).withObservables(original.observables()),
            States.parameters(original.start()));
    ExperimentAnalysis analysis = ExperimentAnalysis.of(fit).orElseThrow();
    ExperimentFigures figures = new ExperimentFigures(analysis.terms());
    assertThat(figures.chi2().caption()).contains("least probable is " + shifted);
    assertThat(figures.sensitivities(analysis.sensitivities().get(0), 1).caption())
        .contains(shifted);
    assertThat(ToleranceFigure.of(analysis.tolerance().orElseThrow(), figures::label).caption())
        .contains(shifted + " bounds");

    var sigmaW = original.observables().get("sigmaW");
    // The caption needs only the ends, which a scan finds first.
    LagrangeScan scan =
        new LagrangeCommand(fcn, fit.iterate())
            .withMaxCalls(6000)
            .scanTo(sigmaW, ObservableScans.REACH);
    ObservableScans scans = new ObservableScans("sigmaW", Optional.of(scan), "");
    assertThat(TermScanFigure.of(scans, figures::label).caption()).contains(shifted + " resists");
  }
}
