package org.jiterate.data;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.data.column.Measurements;
import org.jiterate.formula.Formula;
import org.jiterate.io.Numbers;

/**
 * Recognises a fit that a covariance matrix has pulled towards 0. A normalisation error ε that
 * enters as ε²·yᵢ·yⱼ, with the measured y, lets χ² shrink the scatter by shrinking the data. A
 * constant then comes out too small by the factor 1 + ε²χ², where χ² is that of the other errors.
 */
final class NormalisationBias {
  /** Residuals that are merely noise lean to one side by this many standard errors only rarely. */
  private static final double ONE_SIDED = 3;

  private NormalisationBias() {}

  /** Returns a warning with the remedy, if the data lie beyond the model and share an error. */
  static Optional<String> warning(
      Measurements data, double[] predictions, DataCovariance covariance) {
    double[] y = data.y();
    double[] excesses =
        IntStream.range(0, y.length)
            .mapToDouble(i -> Math.signum(y[i]) * (y[i] - predictions[i]) / covariance.sigmas()[i])
            .toArray();
    long beyond = IntStream.range(0, y.length).filter(i -> excesses[i] > 0).count();
    boolean leans = beyond - y.length / 2.0 > ONE_SIDED * Math.sqrt(y.length) / 2;
    double shared = sharedRelativeVariance(y, covariance);
    if (!(beyond == y.length || leans) || !(shared > 0 && Double.isFinite(shared))) {
      return Optional.empty();
    }
    boolean positive = IntStream.range(0, y.length).allMatch(i -> y[i] >= 0);
    String model = data.model().toString();
    return Optional.of(
        ("WARNING: the fit lies %s %s. A normalisation error that a covariance matrix takes from the"
                + " measured values pulls a fit towards 0. If this matrix holds one, give only the"
                + " other errors, and fit the normalisation: --model '%s*%s' --constrain %s=1:%s.")
            .formatted(
                positive ? "below" : "nearer to 0 than",
                beyond == y.length ? "every point" : beyond + " of the " + y.length + " points",
                factorName(model),
                model.matches("[\\p{L}\\p{N}_]+") ? model : "(" + model + ")",
                factorName(model),
                Numbers.plain(Double.parseDouble(Numbers.of(Math.sqrt(shared), 2)))));
  }

  /** Returns the greatest ε² that all pairs of rows have in common. */
  private static double sharedRelativeVariance(double[] y, DataCovariance covariance) {
    double shared = Double.POSITIVE_INFINITY;
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j < i; j++) {
        if (y[i] != 0 && y[j] != 0) {
          shared = Math.min(shared, covariance.element(i, j) / y[i] / y[j]);
        }
      }
    }
    return shared;
  }

  private static String factorName(String model) {
    String name = "k";
    for (int n = 2; Formula.namesIn(model).contains(name); n++) {
      name = "k" + n;
    }
    return name;
  }
}
