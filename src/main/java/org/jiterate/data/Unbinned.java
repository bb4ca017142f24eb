package org.jiterate.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.data.column.Measurements;
import org.jiterate.data.column.Range;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;
import org.jiterate.numeric.Vectors;

/**
 * −2 Σ log(f(x)/∫f) over single events, with the integral taken over the range. Where the model f
 * is negative and there is no event, the density is 0.
 */
final class Unbinned extends Cost {
  /** The integral starts from this many equal panels, and as many that hold equal shares. */
  private static final int PANELS = 32;

  private static final int MOST_BINS_SHOWN = 100;
  private static final int REMEMBERED_INTEGRALS = 1_000;

  private final Range range;
  private final double[] edges;

  Unbinned(Measurements data, Range range) {
    super(data);
    this.range = range;
    if (!data.model().usesOnlyX() || !data.model().usesX()) {
      throw new InputException(
          "the model of an unbinned fit is a density in x, and can use no other column");
    }
    double[] sorted = data.x().clone();
    Arrays.sort(sorted);
    if (!Double.isFinite(range.high() - range.low())) {
      throw new InputException(
          ("--cost unbinned needs --range LOW:HIGH, within which events could be recorded; those"
                  + " of %s lie between %s and %s")
              .formatted(
                  data.rows().source(),
                  Numbers.plain(sorted[0]),
                  Numbers.plain(sorted[sorted.length - 1])));
    }
    // Edges at the quantiles put nodes on a peak, however narrow it is.
    DoubleStream quantiles =
        IntStream.rangeClosed(0, PANELS)
            .mapToDouble(i -> sorted[(int) ((rows() - 1L) * i / PANELS)]);
    edges =
        DoubleStream.concat(quantiles, Arrays.stream(evenEdges(PANELS)))
            .sorted()
            .distinct()
            .toArray();
  }

  private double[] evenEdges(int bins) {
    double width = (range.high() - range.low()) / bins;
    return IntStream.rangeClosed(0, bins)
        .mapToDouble(i -> i == bins ? range.high() : range.low() + i * width)
        .toArray();
  }

  @Override
  public String kind() {
    return "unbinned";
  }

  @Override
  public double valueOf(double[] parameters) {
    double integral = integral(parameters);
    if (!(integral >= 0) || Double.isInfinite(integral)) {
      return Double.NaN;
    }
    return -2
        * sum(
            (first, count) -> {
              double[] terms = predictions(parameters, first, count);
              for (int i = 0; i < count; i++) {
                // As for counts, a density that has underflowed keeps a finite cost.
                double density = integral < Double.MIN_NORMAL ? 0 : terms[i] / integral;
                terms[i] =
                    terms[i] < 0 ? Double.NaN : Math.log(Math.max(density, Double.MIN_VALUE));
              }
              return terms;
            },
            false);
  }

  private Quadrature.Integrand density(double[] parameters) {
    return (x, intervals) -> {
      double[] values = data.model().at(parameters, x, intervals);
      Arrays.setAll(values, i -> Math.max(0, values[i]));
      return values;
    };
  }

  private double integral(double[] parameters) {
    return Quadrature.across(edges, density(parameters));
  }

  /** Counts the events in bins that start at these edges; the last includes its end. */
  private double[] histogram(double[] binEdges) {
    double[] counts = new double[binEdges.length - 1];
    for (double x : data.x()) {
      int found = Arrays.binarySearch(binEdges, x);
      counts[Math.min(found < 0 ? -found - 2 : found, counts.length - 1)]++;
    }
    return counts;
  }

  private double[] means(double[] parameters, double[] binEdges) {
    double[] integrals =
        Quadrature.overEach(
            Arrays.copyOf(binEdges, binEdges.length - 1),
            Arrays.copyOfRange(binEdges, 1, binEdges.length),
            density(parameters));
    double total = Arrays.stream(integrals).sum();
    return Arrays.stream(integrals).map(part -> rows() * (part / total)).toArray();
  }

  private double[] pulls(double[] parameters, double[] binEdges, double[] counts) {
    double[] means = means(parameters, binEdges);
    return IntStream.range(0, counts.length)
        .mapToDouble(
            i -> Deviance.signedRoot(Deviance.poisson(counts[i], means[i]), counts[i], means[i]))
        .toArray();
  }

  /** The parameters were not fitted to the histogram, so only its total is taken off its ndf. */
  double probabilityOfHistogram(double[] best) {
    double[] binEdges = evenEdges(binsShown());
    double[] pulls = pulls(best, binEdges, histogram(binEdges));
    return Arrays.stream(means(best, binEdges))
        .mapToObj(mean -> Deviance.expected(mean, Double.POSITIVE_INFINITY))
        .reduce(Expectation.ofChi2(-1), Expectation::plus)
        .probabilityOf(Vectors.dot(pulls, pulls));
  }

  private int binsShown() {
    return (int) Math.min(MOST_BINS_SHOWN, Math.ceil(Math.sqrt(rows())));
  }

  /** Events have no residuals, but their histogram has, and its minimum is close to theirs. */
  @Override
  UnaryOperator<double[]> pullsOfSample(int size) {
    double[] counts = histogram(edges);
    return parameters -> pulls(parameters, edges, counts);
  }

  @Override
  double meanSquareSignal() {
    return 1 + (double) rows() / edges.length;
  }

  @Override
  int costOfAPull() {
    return 4 * Quadrature.NODES * super.costOfAPull();
  }

  @Override
  Expectation expectation(double[] best) {
    return new Expectation(Double.NaN, Double.NaN);
  }

  @Override
  String objection(double prediction) {
    return prediction < 0
        ? "the model, which is a density, is " + prediction
        : super.objection(prediction);
  }

  @Override
  String whyNotFinite() {
    return "the model has no finite integral over the range";
  }

  @Override
  boolean isImpossible(int row, double prediction) {
    return prediction == 0;
  }

  @Override
  public Points figure(double[] best, double scale) {
    int bins = binsShown();
    double[] binEdges = evenEdges(bins);
    double[] counts = histogram(binEdges);
    double width = (range.high() - range.low()) / bins;
    // The band takes the same few parameter sets at every x.
    Map<List<Double>, Double> integrals = new ConcurrentHashMap<>();
    ToDoubleFunction<double[]> eventsPerIntegral =
        p -> {
          if (integrals.size() > REMEMBERED_INTEGRALS) {
            integrals.clear();
          }
          List<Double> key = Arrays.stream(p).boxed().toList();
          return rows() / integrals.computeIfAbsent(key, same -> integral(p));
        };
    return new Points(
        data.origin().xName(),
        "events in bins of " + Numbers.plain(width),
        IntStream.range(0, bins).mapToDouble(bin -> binEdges[bin] + width / 2).toArray(),
        counts,
        Arrays.stream(counts).map(count -> Math.sqrt(Math.max(1, count))).toArray(),
        (p, bin) ->
            eventsPerIntegral.applyAsDouble(p)
                * Quadrature.across(Arrays.copyOfRange(binEdges, bin, bin + 2), density(p)),
        Optional.of(
            (p, x) ->
                eventsPerIntegral.applyAsDouble(p) * width * Math.max(0, data.model().at(p, x))),
        pulls(best, binEdges, counts));
  }
}
