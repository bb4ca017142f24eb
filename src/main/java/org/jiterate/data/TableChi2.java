package org.jiterate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.formula.RowEvaluator;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The χ² of a model on a table: Σ((y − model)/sigma)², or rᵀV⁻¹r with a covariance matrix. It is
 * immutable and thread-safe.
 */
public final class TableChi2 implements FCNBase {
  private final ColumnFormula model;
  private final Measurements data;

  private TableChi2(ColumnFormula model, Measurements data) {
    this.model = model;
    this.data = data;
  }

  /**
   * Joins a model to a table. The model may use the parameters, x, and any column by name.
   *
   * @throws InputException for a mistake in the model, or in a cell that the fit needs
   */
  public static TableChi2 of(
      Table table,
      ColumnChoice choice,
      @Nullable DataCovariance covariance,
      String model,
      List<String> parameterNames) {
    ColumnFormula formula = new ColumnFormula(model, parameterNames, List.of("x"), table);
    return new TableChi2(formula, new Measurements(table, choice, covariance, formula));
  }

  @Override
  public double valueOf(double[] parameters) {
    if (data.covariance != null) {
      return Arrays.stream(pulls(parameters)).map(pull -> pull * pull).sum();
    }
    RowEvaluator evaluator = model.over(parameters, data.bound, rows());
    double[] sums = new double[(rows() - 1) / RowEvaluator.BLOCK + 1];
    for (int block = 0; block < sums.length; block++) {
      int first = block * RowEvaluator.BLOCK;
      int count = Math.min(RowEvaluator.BLOCK, rows() - first);
      double[] predicted = evaluator.evaluate(first, count);
      double sum = 0;
      for (int i = 0; i < count; i++) {
        double pull = (data.y[first + i] - predicted[i]) / data.sigma[first + i];
        sum += pull * pull;
      }
      sums[block] = sum;
    }
    // A stream's sum is compensated, so rounding does not grow with the number of rows.
    return sums.length == 1 ? sums[0] : Arrays.stream(sums).sum();
  }

  /** Returns the independent residuals whose squares add up to χ². */
  double[] pulls(double[] parameters) {
    return standardise(predictions(parameters), data.y, data.sigma);
  }

  /** Returns the pulls of a sample of rows, or of all if they are few or correlated. */
  public UnaryOperator<double[]> pullsOfSample(int size) {
    if (rows() <= size || data.covariance != null) {
      return this::pulls;
    }
    // One row at random from each stretch: a fixed stride could beat against periodic data.
    Random random = new Random(rows());
    int[] chosen = new int[size];
    Arrays.setAll(chosen, i -> (int) ((i + random.nextDouble()) * rows() / size));
    UnaryOperator<double[]> sample =
        all -> all.length == 0 ? all : Arrays.stream(chosen).mapToDouble(row -> all[row]).toArray();
    double[][] columns = Arrays.stream(data.bound).map(sample).toArray(double[][]::new);
    double[] y = sample.apply(data.y);
    double[] sigma = sample.apply(data.sigma);
    return parameters -> standardise(model.evaluate(parameters, columns, size), y, sigma);
  }

  private double[] standardise(double[] predicted, double[] y, double[] sigma) {
    for (int row = 0; row < y.length; row++) {
      predicted[row] = (y[row] - predicted[row]) / (data.covariance == null ? sigma[row] : 1);
    }
    if (data.covariance != null) {
      data.covariance.whiten(predicted);
    }
    return predicted;
  }

  /** Returns the mean of (y/sigma)², which sets the size of rounding in χ². */
  public double meanSquareSignal() {
    return IntStream.range(0, rows())
        .mapToDouble(row -> Math.pow(data.y[row] / data.sigma[row], 2))
        .average()
        .orElseThrow();
  }

  /** Returns about how many operations a row's pull takes. */
  public int costOfARow() {
    return model.size() + (data.covariance == null ? 0 : rows() / 2);
  }

  private double[] predictions(double[] parameters) {
    return model.evaluate(parameters, data.bound, rows());
  }

  /** Returns the model's value in one row. */
  public double prediction(double[] parameters, int row) {
    return model.over(parameters, data.bound, 1).evaluate(row, 1)[0];
  }

  /** Returns the model as a function of the parameters and x, if it uses no other column. */
  public Optional<ToDoubleBiFunction<double[], Double>> curve() {
    if (!model.columns().stream().allMatch(column -> data.roles.x().equals(Optional.of(column)))) {
      return Optional.empty();
    }
    return Optional.of(
        (parameters, x) -> {
          double[][] row = new double[data.bound.length][];
          Arrays.fill(row, new double[] {x});
          return model.evaluate(parameters, row, 1)[0];
        });
  }

  /**
   * Checks that a fit can start here.
   *
   * @throws InputException naming the first line in which the model is not finite
   */
  public void checkStart(double[] parameters) {
    double[] predicted = predictions(parameters);
    for (int row = 0; row < predicted.length; row++) {
      if (!Double.isFinite(predicted[row])) {
        throw data.table.mistake(
            row, "the model is " + predicted[row] + " here at the start; try other start values");
      }
    }
    if (!Double.isFinite(valueOf(parameters))) {
      throw new InputException("chi2 overflows at the start; try other start values or units");
    }
  }

  /** Returns whether the model holds the parameter with this index. */
  public boolean usesParameter(int index) {
    return model.usesParameter(index);
  }

  /** Returns the number of rows. */
  public int rows() {
    return data.y.length;
  }

  /** Returns whether the data have errors. If not, every sigma is 1. */
  public boolean hasErrors() {
    return !data.sigmaSource.isEmpty();
  }

  /** Returns x, or the row numbers where the table has no usable x. */
  public double[] abscissas() {
    return plottedX()
        .map(column -> column.values().clone())
        .orElseGet(() -> IntStream.rangeClosed(1, rows()).asDoubleStream().toArray());
  }

  /** Returns the name of {@link #abscissas}. */
  public String abscissaName() {
    return plottedX().map(column -> label(column, "x")).orElse("row");
  }

  private Optional<Column> plottedX() {
    return data.roles.x().filter(column -> column.marks().isPresent());
  }

  /** Returns y. */
  public double[] measured() {
    return data.y.clone();
  }

  /** Returns the name of y. */
  public String measuredName() {
    return label(data.roles.y(), "y");
  }

  /** Returns the errors of y. */
  public double[] sigmas() {
    return data.sigma.clone();
  }

  private static String label(Column column, String role) {
    return column.name().isEmpty() ? role : column.name();
  }

  /** Returns one line on which column plays which part. */
  public String describeColumns() {
    List<String> parts = new ArrayList<>();
    data.roles.x().ifPresent(column -> parts.add("x from " + column));
    parts.add("y from " + data.roles.y());
    parts.add(hasErrors() ? "errors from " + data.sigmaSource : "no errors");
    return String.join(", ", parts);
  }

  /** Returns sentences on what was passed over or assumed in the table. */
  public List<String> notes() {
    return List.copyOf(data.notes);
  }
}
