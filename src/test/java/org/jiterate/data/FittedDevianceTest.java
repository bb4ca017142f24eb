package org.jiterate.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.CostKind;
import org.jiterate.data.column.Range;
import org.jiterate.data.table.TableFormat;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.ChiSquared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FittedDevianceTest {
  private static final int FITS = Integer.getInteger("deviance.fits", 150);

  private static JointCost cost(CostKind kind, String table, String model, Constraint... more) {
    List<String> names = List.of("a", "b");
    ColumnChoice choice = new ColumnChoice("x", "k", null, null, null, null, kind, Range.ALL);
    DataSet set = new DataSet(Tables.read(table, TableFormat.DETECT), choice, null, model);
    return new JointCost(List.of(set.cost(names)), List.of(more), names);
  }

  private static List<Parameter> minimum(double a, double b, boolean bIsFree) {
    Parameter.Kind kind = bIsFree ? Parameter.Kind.VARIABLE : Parameter.Kind.FIXED;
    return List.of(Parameter.free("a", a, 0.1), new Parameter("b", b, 0.1, -1e9, 1e9, kind));
  }

  /**
   * The true mean is level·exp(slope·x) for x from −1 to 1; with trials, that is the odds of a
   * success. A slope of 0 is not fitted.
   */
  @ParameterizedTest
  @CsvSource({"1000, 0.1, 0, 0", "300, 0.1, 2, 0", "100, 1, 0, 0", "20, 3, 2, 0", "100, 4, 2, 5"})
  void isUniformOnSimulatedFits(int bins, double level, double slope, int trials) {
    Random random = new Random(Long.getLong("deviance.seed", 1));
    double[] probabilities = new double[FITS];
    Arrays.setAll(probabilities, fit -> simulate(bins, level, slope, trials, random));
    Arrays.sort(probabilities);
    double distance =
        IntStream.range(0, FITS)
            .mapToDouble(i -> Math.abs(probabilities[i] - (i + 0.5) / FITS))
            .max()
            .orElseThrow();
    if (Boolean.getBoolean("scores")) {
      System.out.printf(
          "%s bins, level %s, slope %s, %s trials: distance %.3f; below 0.05, 0.01, 0.001: %s %s %s; above 0.999: %s%n",
          bins,
          level,
          slope,
          trials,
          distance,
          share(probabilities, 0.05),
          share(probabilities, 0.01),
          share(probabilities, 0.001),
          1 - share(probabilities, 0.999));
    }
    // Kolmogorov's distance exceeds 1.95/√n once in a thousand; the deviance itself is discrete.
    assertThat(distance).isLessThan(Math.max(0.05, 1.95 / Math.sqrt(FITS)));
  }

  private static double share(double[] probabilities, double limit) {
    return Arrays.stream(probabilities).filter(p -> p < limit).count() / (double) FITS;
  }

  private static double simulate(int bins, double level, double slope, int trials, Random random) {
    double[] x = IntStream.range(0, bins).mapToDouble(i -> (2 * i + 1.0) / bins - 1).toArray();
    int[] counts =
        Arrays.stream(x)
            .mapToInt(at -> draw(level * Math.exp(slope * at), trials, random))
            .toArray();
    // Newton's method on the likelihood equations.
    double a = Math.log(level);
    double b = slope;
    for (int iteration = 0; iteration < 10; iteration++) {
      double[] score = new double[2];
      double[] information = new double[3];
      for (int i = 0; i < bins; i++) {
        double odds = Math.exp(a + b * x[i]);
        double mean = trials == 0 ? odds : trials * odds / (1 + odds);
        double variance = trials == 0 ? mean : mean / (1 + odds);
        score[0] += counts[i] - mean;
        score[1] += (counts[i] - mean) * x[i];
        information[0] += variance;
        information[1] += variance * x[i];
        information[2] += variance * x[i] * x[i];
      }
      double determinant = information[0] * information[2] - information[1] * information[1];
      double step =
          slope == 0 ? 0 : (information[0] * score[1] - information[1] * score[0]) / determinant;
      a += (score[0] - information[1] * step) / information[0];
      b += step;
    }
    double[] best = {a, b};
    Scatter scatter =
        new Scatter(
            bins,
            (p, first, count) ->
                Arrays.stream(x, first, first + count).map(at -> mean(p, at, trials)).toArray(),
            (row, mean) ->
                RowMoments.ofCount(mean, trials == 0 ? Double.POSITIVE_INFINITY : trials));
    double deviance =
        IntStream.range(0, bins)
            .mapToDouble(
                i ->
                    trials == 0
                        ? Deviance.poisson(counts[i], mean(best, x[i], 0))
                        : Deviance.binomial(counts[i], trials, mean(best, x[i], trials) / trials))
            .sum();
    return FittedDeviance.expectation(List.of(scatter), minimum(a, b, slope != 0))
        .probabilityOf(deviance);
  }

  private static double mean(double[] parameters, double x, int trials) {
    double odds = Math.exp(parameters[0] + parameters[1] * x);
    return trials == 0 ? odds : trials * odds / (1 + odds);
  }

  private static int draw(double odds, int trials, Random random) {
    if (trials > 0) {
      return (int) random.doubles(trials).filter(u -> u < odds / (1 + odds)).count();
    }
    int count = 0;
    for (double time = random.nextExponential(); time < odds; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  @Test
  void largeCountsAndConstraintsGiveChi2() {
    JointCost cost =
        cost(
            CostKind.POISSON,
            "x,k¶1,1001000¶2,999000¶3,1000500¶4,999500",
            "1e6*a+b*x",
            new Constraint("a", 1, 0.01));
    JointCost.Goodness goodness = cost.goodness(minimum(1, 0, true));
    assertThat(goodness.probability())
        .isCloseTo(ChiSquared.probability(goodness.chi2(), 3), within(1e-5));
  }

  /** The deviance of single trials is a function of the fitted logistic curve alone. */
  @Test
  void declinesWhereTheFitForetellsTheDeviance() {
    String table =
        IntStream.range(0, 40)
            .mapToObj(i -> i + "," + i % 2 + ",1")
            .collect(Collectors.joining("¶", "x,k,trials¶", ""));
    JointCost cost = cost(CostKind.BINOMIAL, table, "1/(1+exp(-a-b*x/10))");
    assertThat(cost.goodness(minimum(-0.15, 0.075, true)).probability()).isNaN();
  }
}
