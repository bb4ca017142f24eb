package org.jiterate.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jiterate.data.column.Measurements;

/**
 * The deviance of counts. They are binomial where there are trials, and the model is then the
 * probability of a success. Else they are Poisson's, and the model is their mean; or, where bins
 * have edges, its density in x.
 */
final class Counts extends Cost {
  /** Allows for a count that was computed, and then printed in full. */
  private static final double WHOLE = 1e-6;

  private final boolean binomial;
  private final boolean integrated;

  Counts(Measurements data, ModelInRange model) {
    super(data, model);
    binomial = data.trials().length > 0;
    integrated = data.lowEdges().length > 0;
    for (int row = 0; row < rows(); row++) {
      checkWhole(row, "count", data.y()[row]);
      if (binomial) {
        checkWhole(row, "number of trials", data.trials()[row]);
        if (data.y()[row] > data.trials()[row]) {
          throw data.rows().mistake(row, "there are more successes than trials");
        }
      }
    }
  }

  private void checkWhole(int row, String what, double number) {
    if (!(number >= 0 && Math.abs(number - Math.rint(number)) <= WHOLE)) {
      throw data.rows()
          .mistake(
              row,
              "the %s is %s, but --cost %s needs whole numbers from 0, neither scaled nor weighted"
                  .formatted(what, number, kind()));
    }
  }

  @Override
  public String kind() {
    return binomial ? "binomial" : "poisson";
  }

  @Override
  public int points() {
    return binomial ? (int) Arrays.stream(data.trials()).filter(n -> n > 0).count() : rows();
  }

  @Override
  public double valueOf(double[] parameters) {
    return sum(
        (first, count) -> {
          double[] terms = predictions(parameters, first, count);
          Arrays.setAll(terms, i -> deviance(first + i, terms[i]));
          return terms;
        },
        false);
  }

  @Override
  double[] predictions(ModelInRange part, double[] parameters, int first, int count) {
    if (!integrated) {
      return super.predictions(part, parameters, first, count);
    }
    return Quadrature.overEach(
        Arrays.copyOfRange(data.lowEdges(), first, first + count),
        Arrays.copyOfRange(data.highEdges(), first, first + count),
        part.inRows(parameters, first));
  }

  private double deviance(int row, double prediction) {
    return binomial
        ? Deviance.binomial(data.y()[row], data.trials()[row], prediction)
        : Deviance.poisson(data.y()[row], prediction);
  }

  private double mean(int row, double prediction) {
    return binomial ? data.trials()[row] * prediction : prediction;
  }

  private double[] pulls(double[] parameters) {
    double[] pulls = all((first, count) -> predictions(parameters, first, count));
    Arrays.setAll(
        pulls,
        row ->
            Deviance.signedRoot(deviance(row, pulls[row]), data.y()[row], mean(row, pulls[row])));
    return pulls;
  }

  @Override
  UnaryOperator<double[]> pullsOfSample(int size, LongConsumer meter) {
    Measurements sample = sample(size);
    return new Counts(sample, model.on(sample, meter))::pulls;
  }

  @Override
  double meanSquareSignal() {
    return 1 + Arrays.stream(data.y()).average().orElseThrow();
  }

  @Override
  int costOfAPull() {
    return (integrated ? 2 * Quadrature.NODES : 2) * super.costOfAPull()
        + model.costOfNormalising() / rows();
  }

  @Override
  Optional<Scatter> scatter() {
    return Optional.of(new Scatter(rows(), this::means, this::moments));
  }

  private double[] means(double[] parameters, int first, int count) {
    double[] means = predictions(parameters, first, count);
    Arrays.setAll(means, i -> mean(first + i, means[i]));
    return means;
  }

  private RowMoments moments(int row, double mean) {
    return RowMoments.ofCount(mean, binomial ? data.trials()[row] : Double.POSITIVE_INFINITY);
  }

  @Override
  String objection(int row, double prediction) {
    if (prediction < 0 || (binomial && prediction > 1)) {
      return "the model, which is a %s, is %s"
          .formatted(binomial ? "probability" : "mean count", prediction);
    }
    return super.objection(row, prediction);
  }

  @Override
  String edge(double prediction) {
    return "the predicted %s has reached %s"
        .formatted(binomial ? "probability" : "count", prediction < 0 ? 0 : 1);
  }

  @Override
  boolean isImpossible(int row, double prediction) {
    return (prediction == 0 && data.y()[row] > 0)
        || (binomial && prediction == 1 && data.y()[row] < data.trials()[row]);
  }

  /** Shows efficiencies, or counts for each unit of x, since that is what the model gives. */
  @Override
  public Points figure(double[] best, double scale) {
    if (points() < rows()) {
      int[] tried = IntStream.range(0, rows()).filter(row -> data.trials()[row] > 0).toArray();
      Measurements shown = data.select(tried);
      return new Counts(shown, model.on(shown, operations -> {})).figure(best, scale);
    }
    double[] y = new double[rows()];
    double[] sigmas = new double[rows()];
    Arrays.setAll(y, row -> data.y()[row] / exposure(row));
    Arrays.setAll(sigmas, row -> Math.sqrt(Math.max(1, variance(row))) / exposure(row));
    String per = binomial ? " per trial" : integrated ? " per unit of x" : "";
    return new Points(
        data.origin().xName(),
        data.origin().yName() + per,
        abscissas(),
        y,
        sigmas,
        shown(model),
        curve(model),
        pulls(best),
        Optional.of(pooledPull(best)),
        parts(this::shown));
  }

  private ToDoubleFunction<int[]> pooledPull(double[] best) {
    double[] means = all((first, count) -> means(best, first, count));
    return rows -> {
      double count = sumOver(rows, data.y());
      double mean = sumOver(rows, means);
      double trials = binomial ? sumOver(rows, data.trials()) : Double.NaN;
      double deviance =
          binomial
              ? Deviance.binomial(count, trials, mean / trials)
              : Deviance.poisson(count, mean);
      return Deviance.signedRoot(deviance, count, mean);
    };
  }

  private static double sumOver(int[] rows, double[] numbers) {
    return Arrays.stream(rows).mapToDouble(row -> numbers[row]).sum();
  }

  private Points.InRow shown(ModelInRange part) {
    return (parameters, row) -> mean(row, predictions(part, parameters, row, 1)[0]) / exposure(row);
  }

  private double exposure(int row) {
    if (integrated) {
      return data.highEdges()[row] - data.lowEdges()[row];
    }
    return binomial ? data.trials()[row] : 1;
  }

  private double variance(int row) {
    return data.y()[row] * (binomial ? 1 - data.y()[row] / data.trials()[row] : 1);
  }
}
