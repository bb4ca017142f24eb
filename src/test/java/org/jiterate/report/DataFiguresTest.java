package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jiterate.data.DataSet;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.CostKind;
import org.jiterate.data.column.Range;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.jiterate.fit.Comparisons;
import org.jiterate.fit.Fit;
import org.jiterate.report.chart.Labels;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFiguresTest {
  private static final String MODEL = "#0b5cad";
  private static final String RANGES = "#aaaaaa";

  /** The plot's frame is about 330 points high. */
  private static final double MOST_OF_THE_FRAME = 250;

  /** One parameter, at 1 ± 0.001. */
  private static Fit scale;

  @BeforeAll
  static void fitTheScale() {
    assumeTrue(Labels.canDraw(), "this Java has no fonts");
    scale = Comparisons.compare(p -> 1e6 * Math.pow(p[0] - 1, 2), Comparisons.startAt(1)).fit();
  }

  private static FitData data(int rows, DoubleUnaryOperator measured, DoubleUnaryOperator model) {
    double[] x = IntStream.range(0, rows).asDoubleStream().toArray();
    double[] sigma = new double[rows];
    Arrays.fill(sigma, 0.01);
    double[] y = Arrays.stream(x).map(measured).toArray();
    return new FitData("x", "y", x, y, sigma, (p, row) -> p[0] * model.applyAsDouble(row))
        .withCurve((p, at) -> p[0] * model.applyAsDouble(at));
  }

  private static List<Figure> figures(FitData data) {
    return new DataFigures(scale, data, 1).all(List.of());
  }

  private static double peak(double x) {
    return 60 + 1000 * Math.exp(-Math.pow(x - 2500, 2));
  }

  @Test
  void aNarrowPeakKeepsItsHeightAndGetsACloseUp() {
    List<Figure> figures = figures(data(4096, DataFiguresTest::peak, DataFiguresTest::peak));
    Drawing whole = Drawing.of(figures.get(0));
    assertThat(whole.labels()).contains("1000");
    assertThat(whole.heightOf(RANGES)).isGreaterThan(MOST_OF_THE_FRAME);
    assertThat(whole.heightOf(MODEL)).isCloseTo(whole.heightOf(RANGES), withinPercentage(1));
    assertThat(figures).extracting(Figure::name).containsExactly("data", "close-up");
    assertThat(Drawing.of(figures.get(1)).labels()).contains("2500").doesNotContain("3000");
  }

  @Test
  void aPeakThatTheModelLacksStillShows() {
    List<Figure> figures = figures(data(100_000, DataFiguresTest::peak, x -> 60));
    assertThat(Drawing.of(figures.get(0)).heightOf(RANGES)).isGreaterThan(MOST_OF_THE_FRAME);
    assertThat(Drawing.of(figures.get(0)).labels()).contains("means of the data");
    assertThat(Drawing.of(figures.get(0)).labels()).contains("100000");
    assertThat(figures.get(0).chart().svg().length).isLessThan(200_000);
  }

  @Test
  void aFastSineIsNotDrawnFlat() {
    DoubleUnaryOperator sine = x -> Math.sin(2 * Math.PI * x / 20);
    Drawing drawing = Drawing.of(figures(data(20_001, sine, sine)).get(0));
    assertThat(drawing.heightOf(RANGES)).isGreaterThan(MOST_OF_THE_FRAME);
    assertThat(drawing.heightOf(MODEL)).isCloseTo(drawing.heightOf(RANGES), withinPercentage(1));
  }

  @Test
  void aFallingSpectrumGetsALogarithmicAxisThatOwnsUpToEmptyBins() {
    DoubleUnaryOperator falling = x -> 1e5 * Math.exp(-x / 3);
    Figure figure = figures(data(40, x -> Math.floor(falling.applyAsDouble(x)), falling)).get(0);
    assertThat(Drawing.of(figure).labels()).contains("1", "100", "10000", "100000");
    // 1e5·exp(−x/3) falls below 1 after x = 34.5.
    assertThat(figure.caption()).contains("5 points at 0");
  }

  @Test
  void aPoleBetweenThePointsDoesNotSqueezeThem() {
    DoubleUnaryOperator pole = x -> 1 / (x - 4.5);
    assertThat(Drawing.of(figures(data(10, pole, pole)).get(0)).labels()).contains("−2", "2");
  }

  private static FitData.Part part(String name, DoubleUnaryOperator value) {
    return new FitData.Part(
        name, (p, row) -> value.applyAsDouble(row), (p, x) -> value.applyAsDouble(x));
  }

  @Test
  void aSignalIsDrawnApartFromItsPolynomialBackground() {
    DoubleUnaryOperator signal = x -> 9 * Math.exp(-Math.pow(x - 20, 2) / 8);
    DoubleUnaryOperator sum = x -> 3 + x / 10 + signal.applyAsDouble(x);
    List<FitData.Part> line = List.of(part("a", x -> 3), part("b*x", x -> x / 10));
    List<FitData.Part> all = List.of(line.get(0), part("signal", signal), line.get(1));
    assertThat(Drawing.of(figures(data(40, sum, sum).withParts(all)).get(0)).labels())
        .contains("a + b*x", "signal");
    assertThat(Drawing.of(figures(data(40, sum, sum).withParts(line)).get(0)).labels())
        .doesNotContain("a", "b*x", "a + b*x");
  }

  @Test
  void aPartThatWouldSqueezeTheDataIsNamedAndLeftOut() {
    DoubleUnaryOperator sum = x -> 1000 + Math.sin(x);
    FitData data =
        data(40, sum, sum).withParts(List.of(part("a", x -> 1000), part("sin(x)", Math::sin)));
    assertThat(figures(data).get(0).caption()).contains("not drawn alone: sin(x)");
  }

  /** Ten empty bins with a mean of 5 each have a deviance of 100. */
  @Test
  void aSliceOfEmptyBinsHasThePullOfItsDeviance(@TempDir Path directory) throws IOException {
    String rows = IntStream.range(0, 10).mapToObj(i -> i + ",0\n").collect(Collectors.joining());
    Table table =
        Table.read(
            Files.writeString(directory.resolve("t.csv"), "x,counts\n" + rows),
            TableFormat.DETECT,
            name -> true);
    ColumnChoice choice =
        new ColumnChoice("x", "counts", null, null, null, null, CostKind.POISSON, Range.ALL);
    FitData data =
        FitData.of(
            new DataSet(table, choice, null, "a").cost(List.of("a")).figure(new double[] {5}, 1));
    Slices one = new Slices(0, 9, false, 1);
    assertThat(new PullPlot(data, new double[10]).pooled(one, new SliceMeans(data, one))[0])
        .isCloseTo(-10, within(1e-9));
  }

  @Test
  void anAxisOfTimestampsNamesAnOffsetAndKeepsItsLabelsShort() {
    double[] x = {1_700_000_000, 1_700_000_002, 1_700_000_004};
    double[] y = {1, 1, 1};
    Figure figure = figures(new FitData("t", "y", x, y, y, (p, row) -> p[0])).get(0);
    assertThat(Drawing.onAPhone(figure).labels()).contains("t − 1.7e9", "4");
  }

  @Test
  void meansAreWeightedUnlessTheErrorsComeFromTheCounts() {
    double[] y = {1, 4};
    FitData data = new FitData("x", "y", y, y, new double[] {1, 2}, (p, row) -> 0);
    Slices one = new Slices(1, 4, false, 1);
    SliceMeans weighted = new SliceMeans(data, one);
    assertThat(weighted.of(row -> y[row])[0]).isCloseTo(1.6, within(1e-12));
    assertThat(weighted.errors()[0]).isCloseTo(Math.sqrt(0.8), within(1e-12));
    SliceMeans plain = new SliceMeans(data.asCounts(), one);
    assertThat(plain.of(row -> y[row])[0]).isCloseTo(2.5, within(1e-12));
    assertThat(plain.errors()[0]).isCloseTo(Math.sqrt(5) / 2, within(1e-12));
  }
}
