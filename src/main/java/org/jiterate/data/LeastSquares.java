package org.jiterate.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.formula.RowEvaluator;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The χ² of a model on a table: Σ((y − model)/sigma)², or rᵀV⁻¹r with a covariance matrix. It is
 * immutable and thread-safe.
 */
public final class LeastSquares implements FCNBase {
  private final ColumnFormula model;
  private final Measurements data;
  private final double scale;

  private LeastSquares(ColumnFormula model, Measurements data, double scale) {
    this.model = model;
    this.data = data;
    this.scale = scale;
  }

  /**
   * Joins a model to a table. The model may use the parameters, x, and any column by name.
   *
   * @throws InputException for a mistake in the model, or in a cell that the fit needs
   */
  public static LeastSquares of(
      Table table,
      ColumnChoice choice,
      @Nullable DataCovariance covariance,
      String model,
      List<String> parameterNames) {
    ColumnFormula formula = new ColumnFormula(model, parameterNames, List.of("x"), table);
    return new LeastSquares(formula, new Measurements(table, choice, covariance, formula), 1);
  }

  /** Returns the same χ² with every sigma multiplied by this factor. */
  public LeastSquares withScale(double factor) {
    return new LeastSquares(model, data, factor);
  }

  /** Returns the factor on every sigma. */
  public double scale() {
    return scale;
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
        double pull = (data.y[first + i] - predicted[i]) / (data.sigma[first + i] * scale);
        sum += pull * pull;
      }
      sums[block] = sum;
    }
    // A stream's sum is compensated, so rounding does not grow with the number of rows.
    return sums.length == 1 ? sums[0] : Arrays.stream(sums).sum();
  }

  /** Returns the independent residuals whose squares add up to χ². */
  public double[] pulls(double[] parameters) {
    double[] pulls = predictions(parameters);
    for (int row = 0; row < pulls.length; row++) {
      double sigma = data.covariance == null ? data.sigma[row] : 1;
      pulls[row] = (data.y[row] - pulls[row]) / (sigma * scale);
    }
    if (data.covariance != null) {
      data.covariance.whiten(pulls);
    }
    return pulls;
  }

  /** Returns the model's value in every row. */
  public double[] predictions(double[] parameters) {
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
  }

  /** Returns whether the model holds the parameter with this index. */
  public boolean usesParameter(int index) {
    return model.usesParameter(index);
  }

  /** Returns the number of rows. */
  public int rows() {
    return data.y.length;
  }

  /** Returns whether the data have errors. If not, every sigma is {@link #scale}. */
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

  /** Returns the errors of y, with the scale applied. */
  public double[] sigmas() {
    return Arrays.stream(data.sigma).map(sigma -> sigma * scale).toArray();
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

  /** Returns a hash of every number that χ² depends on, which tells one data set from another. */
  public int fingerprint() {
    int matrix = data.covariance == null ? 0 : data.covariance.fingerprint();
    double[][] used = Arrays.stream(data.bound).filter(c -> c.length > 0).toArray(double[][]::new);
    return Arrays.deepHashCode(new Object[] {data.y, data.sigma, used, matrix});
  }
}
