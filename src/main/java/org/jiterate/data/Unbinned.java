package org.jiterate.data;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.data.column.Measurements;
import org.jiterate.data.column.Range;
import org.jiterate.data.column.RowModel;
import org.jiterate.formula.Enclosure;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;
import org.jiterate.numeric.Vectors;

/**
 * The likelihood of single events: −2 Σ w log(f(x)/∫f), or if it is extended, 2(∫f − Σ w log f(x)).
 * The integral is over the range. Where the model f is negative and there is no event, the density
 * is 0.
 *
 * <p>With weights w the cost is multiplied by Σw/Σw². Their unit then does not matter, and a rise
 * of 1 is roughly one error; the {@link Sandwich} makes it exactly one.
 */
final class Unbinned extends Cost {
  /** The integral starts from this many equal panels, and as many that hold equal shares. */
  private static final int PANELS = 32;

  /** A model whose area is this close to 1 was normalised by hand. */
  private static final double UNIT_AREA = 1e-3;

  /** This is small beside the error of any yield. */
  private static final double NEGLIGIBLE_EVENTS = 0.1;

  private static final Enclosure ALL_X = new Enclosure(-Float.MAX_VALUE, Float.MAX_VALUE);

  private final boolean extended;
  private final Events events;
  private final double[] edges;

  Unbinned(Measurements data, ModelInRange model, boolean extended) {
    super(data, model);
    Range range = model.range();
    this.extended = extended;
    if (!data.model().usesOnlyX() || !(extended || data.model().usesX())) {
      throw new InputException(
          "the model of an %s fit is a density in x, and can use no other column"
              .formatted(kind()));
    }
    double[] sorted = data.x().clone();
    Arrays.sort(sorted);
    if (!Double.isFinite(range.high() - range.low())) {
      throw new InputException(
          ("--cost %s needs --range LOW:HIGH, within which events could be recorded; those"
                  + " of %s lie between %s and %s")
              .formatted(
                  kind(),
                  data.rows().source(),
                  Numbers.plain(sorted[0]),
                  Numbers.plain(sorted[sorted.length - 1])));
    }
    events = new Events(data);
    // Edges at the quantiles put nodes, and bins for the search, on a peak of the events.
    DoubleStream quantiles =
        IntStream.rangeClosed(0, PANELS)
            .mapToDouble(i -> sorted[(int) ((rows() - 1L) * i / PANELS)]);
    edges =
        DoubleStream.concat(quantiles, Arrays.stream(ModelInRange.evenEdges(range, PANELS)))
            .sorted()
            .distinct()
            .toArray();
  }

  @Override
  public String kind() {
    return extended ? "extended" : "unbinned";
  }

  @Override
  public boolean isOfEvents() {
    return true;
  }

  @Override
  public double valueOf(double[] parameters) {
    double area = area(parameters);
    if (!(area >= 0) || Double.isInfinite(area)) {
      return Double.NaN;
    }
    double logLikelihood = sum(weightedLogs(parameters, extended ? 1 : area), false);
    return -2 * (extended ? logLikelihood - events.worth() * area : logLikelihood);
  }

  /** Returns each event's part of log L. */
  ByRow weightedLogs(double[] parameters) {
    return weightedLogs(parameters, extended ? 1 : area(parameters));
  }

  private ByRow weightedLogs(double[] parameters, double norm) {
    return (first, count) -> {
      double[] terms = predictions(parameters, first, count);
      for (int i = 0; i < count; i++) {
        // As for counts, a density that has underflowed keeps a finite cost.
        double density = norm < Double.MIN_NORMAL ? 0 : terms[i] / norm;
        double log = terms[i] < 0 ? Double.NaN : Math.log(Math.max(density, Double.MIN_VALUE));
        double weight = events.weight(first + i);
        terms[i] = weight == 0 ? 0 : events.worth() * weight * log;
      }
      return terms;
    };
  }

  private double area(double[] parameters) {
    return Quadrature.across(edges, model.asDensity(parameters));
  }

  /** Returns the factor that turns the model into events for each unit of x. */
  double eventsPerArea(double[] parameters) {
    return extended ? 1 : events.total() / area(parameters);
  }

  /** Returns the events that the model expects in bins which cover the range. */
  double[] means(Quadrature.Integrand density, double[] binEdges) {
    double[] areas =
        Quadrature.overEach(
            Arrays.copyOf(binEdges, binEdges.length - 1),
            Arrays.copyOfRange(binEdges, 1, binEdges.length),
            density);
    double total = Arrays.stream(areas).sum();
    return extended
        ? areas
        : Arrays.stream(areas).map(part -> events.total() * (part / total)).toArray();
  }

  double probabilityOfHistogram(double[] best) {
    return EventHistogram.forTest(this, events).probability(best);
  }

  /** Events have no residuals, but their histogram has, and its minimum is close to theirs. */
  @Override
  UnaryOperator<double[]> pullsOfSample(int size, LongConsumer meter) {
    ModelInRange metered = model.on(data, meter);
    double[] counts = events.equivalentCounts(edges);
    return parameters ->
        Deviance.signedRoots(
            counts, Vectors.scaled(events.worth(), means(metered.asDensity(parameters), edges)));
  }

  @Override
  double meanSquareSignal() {
    return 1 + events.worth() * events.total() / edges.length;
  }

  @Override
  int costOfAPull() {
    return 4 * Quadrature.NODES * super.costOfAPull() + model.costOfNormalising() / edges.length;
  }

  @Override
  double costOfACall() {
    double values = rows() + 2.0 * edges.length * Quadrature.NODES;
    return values * data.model().size() + model.costOfNormalising();
  }

  @Override
  Optional<Scatter> scatter() {
    return Optional.empty();
  }

  @Override
  double[] modelValues(ModelInRange version, double[] parameters) {
    double[] values = Arrays.copyOf(super.modelValues(version, parameters), rows() + 1);
    // As a mean density, the area has the unit of the other values.
    double span = model.range().high() - model.range().low();
    values[rows()] = Quadrature.across(edges, version.asDensity(parameters)) / span;
    return values;
  }

  /**
   * Where there are no events, a yield can fall far below 0 at no cost, since the model counts as 0
   * there. An unbinned shape without a pdf has no yields, and may well end at a zero.
   */
  @Override
  Optional<String> flaw(double[] best) {
    boolean hasYields = extended || data.model().formula().hasDensities();
    if (hasYields && eventsBelowZero(best) > NEGLIGIBLE_EVENTS) {
      return Optional.of(
          "The model is negative in a part of the range that has no events, so its yields and"
              + " fractions do not count events. Keep them from that with --limit, as in --limit"
              + " s=0:, or write max(0, ...) if the model is meant to end there.");
    }
    return super.flaw(best);
  }

  /** Returns the area that the model loses by counting as 0, in unweighted events. */
  private double eventsBelowZero(double[] parameters) {
    double lost = area(parameters) - Quadrature.across(edges, model.inRows(parameters, 0));
    return lost * eventsPerArea(parameters) * events.worth();
  }

  /** In f·signal + (1 − f)·background, f is the signal's share only if both have the same area. */
  @Override
  Optional<String> remark(double[] best) {
    List<ModelInRange> terms = model.terms();
    boolean allArePdfs = data.model().terms().stream().allMatch(RowModel::variesOnlyByDensities);
    if (extended || terms.isEmpty() || allArePdfs || isSeries(best)) {
      return Optional.empty();
    }
    double area = area(best);
    if (Math.abs(area - 1) < UNIT_AREA) {
      return Optional.empty();
    }
    String shares =
        terms.stream()
            .map(term -> term.inRows(best, 0))
            .map(term -> Numbers.of(Quadrature.across(edges, term) / area, 4))
            .collect(joining(", "));
    return Optional.of(
        ("The parts of this sum are not normalised over the range, so a fraction in it is not the"
                + " signal fraction: their shares of the events are %s. To fit a share, write"
                + " f*pdf(signal) + (1-f)*pdf(background).")
            .formatted(shares));
  }

  /**
   * Recognises one shape such as 1 + a·x² or 1 + a·cos x, whose terms are no parts: one has no
   * coefficient, and only powers and waves are gentle at all x.
   */
  private boolean isSeries(double[] best) {
    boolean hasPlainTerm =
        data.model().terms().stream()
            .anyMatch(term -> !term.formula().usesAny(index -> index < best.length));
    return hasPlainTerm && model.at(best).isGentle(best, ALL_X, 0, 0);
  }

  @Override
  String objection(int row, double prediction) {
    if (events.weight(row) == 0) {
      return "";
    }
    return prediction < 0
        ? "the model, which is a density, is " + prediction
        : super.objection(row, prediction);
  }

  @Override
  String whyNotFinite() {
    return "the model has no finite integral over the range";
  }

  @Override
  boolean isImpossible(int row, double prediction) {
    return prediction == 0 && events.weight(row) != 0;
  }

  @Override
  public Points figure(double[] best, double scale) {
    return EventHistogram.forFigure(this, events).figure(best);
  }
}
