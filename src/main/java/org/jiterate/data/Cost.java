package org.jiterate.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.data.column.Measurements;
import org.jiterate.data.column.RowModel;
import org.jiterate.io.InputException;

/**
 * How badly a model fits one table: −2 log L but for a constant, so that a rise of 1 is one
 * standard error, and the costs of several tables add. It is immutable and thread-safe.
 */
public abstract class Cost implements FCNBase {
  /** Rows that are added plainly. Stored checkpoints hold χ² bit for bit, so this is fixed. */
  private static final int SUMMED_TOGETHER = 256;

  /** Rows that are computed at once. */
  static final int STRETCH = 16 * SUMMED_TOGETHER;

  private static final String MISSED =
      "The integrals have missed a narrow part of the model, so these values are wrong. It has too"
          + " many steps or lines, or terms that cancel: write (x-m)^2 for x^2-2*m*x+m^2, and"
          + " max(0,u) for (u+abs(u))/2.";

  final Measurements data;
  final ModelInRange model;
  private final ByParameters<FeatureSearch> featureSearches =
      new ByParameters<>(parameters -> FeatureSearch.of(this, parameters));

  /** Computes a number for each of some consecutive rows. */
  interface ByRow {
    double[] of(int first, int count);
  }

  Cost(Measurements data, ModelInRange model) {
    this.data = data;
    this.model = model;
  }

  /** Returns the table's numbers, and where they come from. */
  public Measurements measurements() {
    return data;
  }

  /** Returns the model to evaluate at these parameters, with each {@code pdf(…)} normalised. */
  public RowModel modelAt(double[] parameters) {
    return model.at(parameters);
  }

  /** Returns the number of rows. */
  public int rows() {
    return data.rows().count();
  }

  /** Returns the number of rows that say something about the model. */
  public int points() {
    return rows();
  }

  /** Returns the word for this kind of cost, as {@code --cost} takes it. */
  public abstract String kind();

  /** Returns whether each row is one event. The cost is then no goodness of fit. */
  public boolean isOfEvents() {
    return false;
  }

  /** Returns whether the rows are events with weights. */
  public boolean isWeighted() {
    return data.weights().length > 0;
  }

  /** Returns whether the scale of the cost is known. If not, every sigma is 1. */
  public boolean hasErrors() {
    return true;
  }

  /** Returns the data and the model as a figure shows them; unknown errors are {@code scale}. */
  public abstract Points figure(double[] best, double scale);

  /**
   * Returns residuals of at most about this many rows, whose squares add up to nearly the cost.
   *
   * @param meter hears of the operations that they take beyond {@link #costOfAPull}
   */
  abstract UnaryOperator<double[]> pullsOfSample(int size, LongConsumer meter);

  /** Returns the mean square of value over error, which sets the size of rounding in the pulls. */
  abstract double meanSquareSignal();

  /** Returns about how many operations a pull takes. */
  int costOfAPull() {
    return data.model().size();
  }

  /** Returns about how many operations one value of the cost takes. */
  double costOfACall() {
    return (double) rows() * costOfAPull();
  }

  /** Returns how the rows would scatter if the model were right; nothing for events. */
  abstract Optional<Scatter> scatter();

  /** Returns how the search for narrow features has gone at these parameters. */
  FeatureSearch featureSearch(double[] parameters) {
    return featureSearches.at(parameters);
  }

  /** Returns all the numbers that the cost takes from a model. */
  double[] modelValues(ModelInRange version, double[] parameters) {
    return all((first, count) -> predictions(version, parameters, first, count));
  }

  /** Says why a minimum here would not mean what it seems to, if there is a reason. */
  Optional<String> flaw(double[] best) {
    return featureSearch(best) == FeatureSearch.MISSED ? Optional.of(MISSED) : Optional.empty();
  }

  /** Returns a sentence on a way in which this minimum is easily misread, if there is one. */
  Optional<String> remark(double[] best) {
    return Optional.empty();
  }

  /** Returns the model's values, as they are compared with the data. */
  double[] predictions(double[] parameters, int first, int count) {
    return predictions(model, parameters, first, count);
  }

  /** Returns the same for the model or one of its terms. */
  double[] predictions(ModelInRange part, double[] parameters, int first, int count) {
    return part.at(parameters).inRows(parameters, first, count);
  }

  /** Says what is wrong with a value of the model, or nothing. */
  String objection(int row, double prediction) {
    return Double.isFinite(prediction) ? "" : "the model is " + prediction;
  }

  /** Returns whether the data of a row could not have come from this value of the model. */
  boolean isImpossible(int row, double prediction) {
    return false;
  }

  /** Refuses a start at which the cost has no value, and names the line. */
  void checkStart(double[] parameters) {
    double[] predicted = all((first, count) -> predictions(parameters, first, count));
    for (int row = 0; row < predicted.length; row++) {
      String objection = objection(row, predicted[row]);
      if (!objection.isEmpty()) {
        throw data.rows().mistake(row, objection + " here at the start; try other start values");
      }
    }
    if (!Double.isFinite(valueOf(parameters))) {
      throw new InputException(whyNotFinite() + " at the start; try other start values or units");
    }
  }

  String whyNotFinite() {
    return "chi2 overflows";
  }

  /** Names a row that has no likelihood, and so no say in where the minimum is. */
  Optional<String> impossibleRow(double[] parameters) {
    double[] predicted = all((first, count) -> predictions(parameters, first, count));
    String reason = "these data have no probability where the minimisation stopped.";
    return IntStream.range(0, rows())
        .filter(row -> isImpossible(row, predicted[row]))
        .mapToObj(row -> String.valueOf(data.rows().mistake(row, reason).getMessage()))
        .findFirst();
  }

  /** Names the first row whose prediction is a number, but not a possible one. */
  Optional<String> rowPastEdge(double[] parameters) {
    double[] predicted = all((first, count) -> predictions(parameters, first, count));
    return IntStream.range(0, rows())
        .filter(row -> Double.isFinite(predicted[row]) && !objection(row, predicted[row]).isEmpty())
        .mapToObj(
            row -> String.valueOf(data.rows().mistake(row, edge(predicted[row])).getMessage()))
        .findFirst();
  }

  /** Says which edge this impossible prediction lies beyond. */
  String edge(double prediction) {
    return "the model has reached 0";
  }

  /** Returns the numbers of all rows. */
  double[] all(ByRow numbers) {
    double[] all = new double[rows()];
    for (int first = 0; first < all.length; first += STRETCH) {
      int count = Math.min(STRETCH, all.length - first);
      System.arraycopy(numbers.of(first, count), 0, all, first, count);
    }
    return all;
  }

  /** Adds the numbers of all rows, or their squares. */
  double sum(ByRow numbers, boolean squared) {
    double[] sums = new double[(rows() - 1) / SUMMED_TOGETHER + 1];
    for (int first = 0; first < rows(); first += STRETCH) {
      double[] terms = numbers.of(first, Math.min(STRETCH, rows() - first));
      for (int from = 0; from < terms.length; from += SUMMED_TOGETHER) {
        double sum = 0;
        for (int i = from; i < Math.min(from + SUMMED_TOGETHER, terms.length); i++) {
          sum += squared ? terms[i] * terms[i] : terms[i];
        }
        sums[(first + from) / SUMMED_TOGETHER] = sum;
      }
    }
    // A stream's sum is compensated, so rounding does not grow with the number of rows.
    return sums.length == 1 ? sums[0] : Arrays.stream(sums).sum();
  }

  /** Returns one row at random from each stretch: a fixed stride could beat against the data. */
  Measurements sample(int size) {
    if (rows() <= size) {
      return data;
    }
    Random random = new Random(rows());
    int[] chosen = new int[size];
    Arrays.setAll(chosen, i -> (int) ((i + random.nextDouble()) * rows() / size));
    return data.select(chosen);
  }

  /** Returns x, or the row numbers where the table has no usable x. */
  double[] abscissas() {
    return data.x().length > 0
        ? data.x()
        : IntStream.rangeClosed(1, rows()).asDoubleStream().toArray();
  }

  Optional<Points.Curve> curve(ModelInRange part) {
    return data.model().usesOnlyX() ? Optional.of(part::valueAt) : Optional.empty();
  }

  /** Returns the terms of the model for a figure, given how it shows their value in a row. */
  List<Points.Part> parts(Function<ModelInRange, Points.InRow> inRow) {
    return model.terms().stream()
        .map(term -> new Points.Part(term.toString(), inRow.apply(term), curve(term)))
        .toList();
  }
}
