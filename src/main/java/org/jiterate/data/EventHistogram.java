package org.jiterate.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.io.Numbers;
import org.jiterate.numeric.Vectors;

/** The events of an unbinned fit in equal bins: its figure, and a rough test of its model. */
final class EventHistogram {
  private static final int MOST_BINS = 100;

  private final Unbinned cost;
  private final Events events;
  private final double[] edges;
  private final double width;
  private final double[] sums;
  private final ByParameters<Double> eventsPerArea;

  private EventHistogram(Unbinned cost, Events events, int bins) {
    this.cost = cost;
    this.events = events;
    edges = ModelInRange.evenEdges(cost.model.range(), bins);
    width = (cost.model.range().high() - cost.model.range().low()) / bins;
    sums = events.histogram(edges, DoubleUnaryOperator.identity());
    eventsPerArea = new ByParameters<>(cost::eventsPerArea);
  }

  static EventHistogram forTest(Unbinned cost, Events events) {
    return new EventHistogram(cost, events, usualBins(cost));
  }

  /** Takes the nearest number of bins, within a factor of 2, that gives them a round width. */
  static EventHistogram forFigure(Unbinned cost, Events events) {
    int usual = usualBins(cost);
    double span = cost.model.range().high() - cost.model.range().low();
    int bins =
        IntStream.rangeClosed((usual + 1) / 2, 2 * usual)
            .filter(count -> isRound(span / count))
            .boxed()
            .min(Comparator.comparingInt(count -> Math.abs(count - usual)))
            .orElse(usual);
    return new EventHistogram(cost, events, bins);
  }

  private static int usualBins(Unbinned cost) {
    return (int) Math.min(MOST_BINS, Math.ceil(Math.sqrt(cost.rows())));
  }

  private static boolean isRound(double width) {
    double digits = width / Math.pow(10, Math.floor(Math.log10(width)));
    return DoubleStream.of(1, 2, 2.5, 5, 10).anyMatch(round -> Math.abs(digits - round) < 1e-9);
  }

  /**
   * The parameters were not fitted to the histogram, so only its total is taken off its ndf. Sums
   * of weights follow no known distribution, and get NaN.
   */
  double probability(double[] best) {
    if (events.areWeighted()) {
      return Double.NaN;
    }
    double[] means = cost.means(cost.model.asDensity(best), edges);
    double mean = -1;
    double variance = -2;
    for (double expected : means) {
      RowMoments moments = RowMoments.ofCount(expected, Double.POSITIVE_INFINITY);
      mean += moments.mean();
      variance += moments.dd();
    }
    double[] pulls = Deviance.signedRoots(sums, means);
    return Expectation.ofScaledChi2(mean, variance).probabilityOf(Vectors.dot(pulls, pulls));
  }

  Points figure(double[] best) {
    // An empty bin gets the error of one typical event.
    double ofOneEvent = events.total() / events.worth() / cost.rows();
    double[] sigmas =
        Arrays.stream(events.histogram(edges, weight -> weight * weight))
            .map(variance -> Math.sqrt(variance > 0 ? variance : ofOneEvent))
            .toArray();
    double[] pulls =
        events.areWeighted()
            ? new double[0]
            : Deviance.signedRoots(sums, cost.means(cost.model.asDensity(best), edges));
    List<Points.Part> parts = cost.model.terms().stream().map(this::part).toList();
    return new Points(
        cost.data.origin().xName(),
        (events.areWeighted() ? "weighted events" : "events")
            + " in bins of "
            + Numbers.plain(Double.parseDouble(Numbers.of(width, 3))),
        Vectors.of(sums.length, bin -> edges[bin] + width / 2),
        sums,
        sigmas,
        (p, bin) -> inBin(p, bin, cost.model.asDensity(p)),
        Optional.of((p, x) -> eventsPerArea.at(p) * width * Math.max(0, cost.model.valueAt(p, x))),
        pulls,
        Optional.empty(),
        parts);
  }

  /** Unlike the whole model, a term may be negative. */
  private Points.Part part(ModelInRange term) {
    return new Points.Part(
        term.toString(),
        (p, bin) -> inBin(p, bin, term.inRows(p, 0)),
        Optional.of((p, x) -> eventsPerArea.at(p) * width * term.valueAt(p, x)));
  }

  private double inBin(double[] parameters, int bin, Quadrature.Integrand integrand) {
    return eventsPerArea.at(parameters)
        * Quadrature.across(Arrays.copyOfRange(edges, bin, bin + 2), integrand);
  }
}
