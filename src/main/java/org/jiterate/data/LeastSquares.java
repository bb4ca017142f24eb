package org.jiterate.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jiterate.data.column.Errors;
import org.jiterate.data.column.Measurements;
import org.jspecify.annotations.Nullable;

/**
 * χ² = Σ((y − model)/σ)², or rᵀV⁻¹r with a covariance matrix. Of two errors, σ is the one on the
 * model's side. Errors in x count by the model's slope: σ² = σy² + (σx·∂model/∂x)².
 */
final class LeastSquares extends Cost {
  /** The step for the slope, as a share of σx; it balances rounding against the cubic term. */
  private static final double SLOPE_STEP = 1e-3;

  private final @Nullable DataCovariance covariance;

  /** The error of all rows where the table has none; NaN while it is not known. */
  private final double commonSigma;

  LeastSquares(
      Measurements data,
      ModelInRange model,
      @Nullable DataCovariance covariance,
      double commonSigma) {
    super(data, model);
    this.covariance = covariance;
    this.commonSigma = commonSigma;
  }

  @Override
  public String kind() {
    return "chi2";
  }

  @Override
  public boolean hasErrors() {
    return covariance != null
        || data.errors().exist()
        || data.errorsOfX().exist()
        || !Double.isNaN(commonSigma);
  }

  @Override
  public double valueOf(double[] parameters) {
    return covariance == null
        ? sum((first, count) -> pulls(parameters, first, count), true)
        : Arrays.stream(pulls(parameters)).map(pull -> pull * pull).sum();
  }

  /** Returns the independent residuals whose squares add up to χ². */
  private double[] pulls(double[] parameters) {
    if (covariance == null) {
      return all((first, count) -> pulls(parameters, first, count));
    }
    double[] residuals = residuals(parameters, 0, rows());
    covariance.whiten(residuals);
    return residuals;
  }

  private double[] pulls(double[] parameters, int first, int count) {
    double[] residuals = residuals(parameters, first, count);
    double[] sigmas = sigmas(parameters, first, residuals);
    for (int i = 0; i < count; i++) {
      residuals[i] /= sigmas[i];
    }
    return residuals;
  }

  private double[] residuals(double[] parameters, int first, int count) {
    double[] residuals = predictions(parameters, first, count);
    double[] y = data.y();
    for (int i = 0; i < count; i++) {
      residuals[i] = y[first + i] - residuals[i];
    }
    return residuals;
  }

  private double[] sigmas(double[] parameters, int first, double[] residuals) {
    double[] sigmas = new double[residuals.length];
    for (int i = 0; i < sigmas.length; i++) {
      sigmas[i] = errorOfY(first + i, residuals[i] < 0);
    }
    Errors ofX = data.errorsOfX();
    if (ofX.exist()) {
      double[] slopes = slopes(parameters, first, residuals);
      for (int i = 0; i < sigmas.length; i++) {
        double error = ofX.towards(first + i, residuals[i] * slopes[i] > 0);
        double shift = error == 0 ? 0 : error * slopes[i];
        sigmas[i] = Double.isFinite(shift) ? Math.hypot(sigmas[i], shift) : Double.NaN;
      }
    }
    return sigmas;
  }

  private double errorOfY(int row, boolean modelIsAbove) {
    if (data.errors().exist()) {
      return data.errors().towards(row, modelIsAbove);
    }
    if (covariance != null) {
      return covariance.sigmas()[row];
    }
    return data.errorsOfX().exist() ? 0 : Double.isNaN(commonSigma) ? 1 : commonSigma;
  }

  private double[] slopes(double[] parameters, int first, double[] residuals) {
    int[] rows = IntStream.range(first, first + residuals.length).toArray();
    double[] right = Arrays.stream(rows).mapToDouble(row -> data.x()[row] + step(row)).toArray();
    double[] left = Arrays.stream(rows).mapToDouble(row -> data.x()[row] - step(row)).toArray();
    double[] atRight = model.at(parameters).at(parameters, right, rows);
    double[] atLeft = model.at(parameters).at(parameters, left, rows);
    double[] slopes = new double[rows.length];
    for (int i = 0; i < slopes.length; i++) {
      // At the edge of the model's domain, as at sqrt(0), one side must do.
      double here = data.y()[first + i] - residuals[i];
      boolean hasLeft = Double.isFinite(atLeft[i]);
      boolean hasRight = Double.isFinite(atRight[i]);
      double x = data.x()[first + i];
      slopes[i] =
          ((hasRight ? atRight[i] : here) - (hasLeft ? atLeft[i] : here))
              / ((hasRight ? right[i] : x) - (hasLeft ? left[i] : x));
    }
    return slopes;
  }

  private double step(int row) {
    double error = Math.max(data.errorsOfX().up()[row], data.errorsOfX().down()[row]);
    return Math.max(SLOPE_STEP * error, 4 * Math.ulp(data.x()[row]));
  }

  @Override
  UnaryOperator<double[]> pullsOfSample(int size, LongConsumer meter) {
    Measurements sample = covariance == null ? sample(size) : data;
    return new LeastSquares(sample, model.on(sample, meter), covariance, commonSigma)::pulls;
  }

  @Override
  double meanSquareSignal() {
    return IntStream.range(0, rows())
        .mapToDouble(row -> Math.pow(data.y()[row] / errorOfY(row, true), 2))
        .filter(Double::isFinite)
        .average()
        .orElse(1);
  }

  @Override
  int costOfAPull() {
    return (data.errorsOfX().exist() ? 3 : 1) * super.costOfAPull()
        + (covariance == null ? 0 : rows() / 2)
        + model.costOfNormalising() / rows();
  }

  @Override
  Optional<Scatter> scatter() {
    Scatter.Means whitened =
        (parameters, first, count) -> Arrays.copyOfRange(pulls(parameters), first, first + count);
    return Optional.of(Scatter.ofPulls(rows(), covariance == null ? this::pulls : whitened));
  }

  @Override
  Optional<String> remark(double[] best) {
    return covariance == null
        ? Optional.empty()
        : NormalisationBias.warning(data, predictions(best, 0, rows()), covariance);
  }

  @Override
  Optional<String> impossibleRow(double[] parameters) {
    return Optional.empty();
  }

  @Override
  public Points figure(double[] best, double scale) {
    double[] sigmas = all((first, count) -> sigmas(best, first, residuals(best, first, count)));
    Arrays.setAll(sigmas, row -> sigmas[row] * scale);
    return new Points(
        data.origin().xName(),
        data.origin().yName(),
        abscissas(),
        data.y(),
        sigmas,
        shown(model),
        curve(model),
        new double[0],
        Optional.empty(),
        parts(this::shown));
  }

  private Points.InRow shown(ModelInRange part) {
    return (parameters, row) -> predictions(part, parameters, row, 1)[0];
  }
}
