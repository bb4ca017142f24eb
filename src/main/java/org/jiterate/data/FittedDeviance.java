package org.jiterate.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.Vectors;

/**
 * The distribution of the deviance among experiments that give the same fitted values.
 *
 * <p>With sparse counts, most of the deviance only tells how many events there are, and the fit has
 * used that up. Let z be a row's pull, a the gradient of its mean over its sigma, and I = Σ a aᵀ.
 * The fit makes Σ a z vanish, and so fixes the part b·z of the row's deviance d, where
 *
 * <pre>b = aᵀ I⁻¹ Σ a cov(d, z)</pre>
 *
 * <p>Only e = d − b·z is left to vary. With the leverage h = aᵀ I⁻¹ a, which sums to the number of
 * parameters, the row's mean falls by h·cov(e, z²)/2, and we take the share 1 − h of the variance
 * and the third moment of e. For normal rows all this gives χ² with its usual degrees of freedom.
 */
final class FittedDeviance {
  /** An eigenvalue of I below this, with its diagonal scaled to 1, is a flat direction. */
  private static final double FLAT = 1e-12;

  /** If a smaller share of the variance is left, the fitted values foretell the deviance. */
  private static final double LEAST_SHARE = 1e-6;

  private final List<Scatter> scatters;
  private final double[] best;
  private final double[][] directions;

  private final double[][] information;
  private final double[] covarianceWithScore;
  private double varianceBeforeFit;
  private Expectation total = Expectation.ofChi2(0);

  private interface RowVisitor {
    void visit(RowMoments moments, double[] gradient);
  }

  private FittedDeviance(List<Scatter> scatters, List<Parameter> minimum) {
    this.scatters = scatters;
    best = Parameter.values(minimum);
    directions =
        IntStream.range(0, best.length)
            .filter(i -> minimum.get(i).isVariable())
            .mapToObj(i -> Vectors.along(best.length, i, minimum.get(i).step()))
            .toArray(double[][]::new);
    information = Vectors.zeros(directions.length, directions.length);
    covarianceWithScore = new double[directions.length];
  }

  /** Returns the expectation; it is unknown where the deviance cannot test the model. */
  static Expectation expectation(List<Scatter> scatters, List<Parameter> minimum) {
    return new FittedDeviance(scatters, minimum).compute();
  }

  private Expectation compute() {
    forEachRow(this::addToInformation);
    if (!Vectors.isFinite(information)) {
      return Expectation.UNKNOWN;
    }
    double[][] whitening = whitening();
    double[] foretold = Vectors.times(whitening, covarianceWithScore);
    forEachRow(
        (moments, gradient) -> {
          double[] a = Vectors.times(whitening, gradient);
          total = total.plus(moments.afterFit(Vectors.dot(a, foretold), Vectors.dot(a, a)));
        });
    return total.variance() > LEAST_SHARE * varianceBeforeFit ? total : Expectation.UNKNOWN;
  }

  private void addToInformation(RowMoments moments, double[] gradient) {
    for (int k = 0; k < gradient.length; k++) {
      Vectors.add(information[k], gradient[k], gradient);
    }
    Vectors.add(covarianceWithScore, moments.dz(), gradient);
    varianceBeforeFit += moments.dd();
  }

  /** Returns the rows of a W with WᵀW = I⁻¹, without the flat directions. */
  private double[][] whitening() {
    int size = information.length;
    if (size == 0) {
      return information;
    }
    double[] units =
        Vectors.of(size, k -> information[k][k] > 0 ? 1 / Math.sqrt(information[k][k]) : 0);
    double[][] scaled =
        Vectors.rows(size, j -> Vectors.of(size, k -> units[j] * units[k] * information[j][k]));
    Spectrum eigen = Spectrum.of(scaled, FLAT);
    return Arrays.stream(Vectors.where(size, j -> eigen.values()[j] > FLAT))
        .mapToObj(
            j ->
                Vectors.of(
                    size, k -> eigen.vectors()[j][k] * units[k] / Math.sqrt(eigen.values()[j])))
        .toArray(double[][]::new);
  }

  /** Works on a stretch at a time, so that a long table needs no more memory. */
  private void forEachRow(RowVisitor visitor) {
    for (Scatter scatter : scatters) {
      Slopes slopes =
          new Slopes(
              point -> (first, count) -> scatter.means().of(point, first, count), best, directions);
      for (int first = 0; first < scatter.rows(); first += Cost.STRETCH) {
        int count = Math.min(Cost.STRETCH, scatter.rows() - first);
        double[] means = scatter.means().of(best, first, count);
        double[][] gradients = slopes.of(first, count);
        for (int i = 0; i < count; i++) {
          RowMoments moments = scatter.around().of(first + i, means[i]);
          if (moments.sigma() > 0) {
            visitor.visit(moments, Vectors.scaled(1 / moments.sigma(), gradients[i]));
          }
        }
      }
    }
  }
}
