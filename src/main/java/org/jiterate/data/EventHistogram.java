package org.jiterate.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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

  EventHistogram(Unbinned cost, Events events) {
    this.cost = cost;
    this.events = events;
    int bins = (int) Math.min(MOST_BINS, Math.ceil(Math.sqrt(cost.rows())));
    edges = ModelInRange.evenEdges(cost.model.range(), bins);
    width = (cost.model.range().high() - cost.model.range().low()) / bins;
    sums = events.histogram(edges, DoubleUnaryOperator.identity());
    eventsPerArea = new ByParameters<>(cost::eventsPerArea);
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
            + Numbers.plain(width),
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
