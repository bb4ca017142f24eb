package org.jiterate.functions;

import java.math.BigDecimal;
import java.util.Optional;
import org.freehep.math.minuit.MnUserParameters;

/**
 * A narrow, bent and noisy valley: χ² = 1200 + Σ(zₖ + bend·zₖ₊₁·zₖ₊₂)² + noise·jitter, with cyclic
 * indices. The z are the coordinates along a cosine basis, which mixes every parameter into every
 * eigenvector, scaled so that the eigenvalues rise evenly in their logarithm.
 */
public final class Valley implements TestFunction {
  private static final int MAX_SIZE = 1000;
  private static final int MAX_DECADES = 40;

  private final int size;
  private final double decades;
  private final double bend;
  private final double noise;
  private final double[][] eigenvectors;
  private final double[] rootEigenvalues;
  private final double[] minimum;

  /** Makes a valley with the size, spread and noise of the paper's fit. */
  public Valley() {
    this(16, 6, 0.02, 0.03);
  }

  /**
   * Makes a valley of {@code size} parameters whose eigenvalues span {@code decades}.
   *
   * @throws IllegalArgumentException unless there are 3 to 1000 parameters, 0 to 40 decades, a
   *     finite bend and a finite noise of at least 0
   */
  public Valley(int size, double decades, double bend, double noise) {
    if (size < 3 || size > MAX_SIZE) {
      throw new IllegalArgumentException(
          "A valley has 3 to " + MAX_SIZE + " parameters, not " + size);
    }
    if (!(decades >= 0 && decades <= MAX_DECADES)) {
      throw new IllegalArgumentException(
          "A valley spans 0 to " + MAX_DECADES + " decades, not " + decades);
    }
    if (!Double.isFinite(bend) || !Double.isFinite(noise) || noise < 0) {
      throw new IllegalArgumentException(
          "A valley needs a finite bend and a finite noise of at least 0, not %s and %s"
              .formatted(bend, noise));
    }
    this.size = size;
    this.decades = decades;
    this.bend = bend;
    this.noise = noise;
    eigenvectors = new double[size][size];
    rootEigenvalues = new double[size];
    minimum = new double[size];
    for (int k = 0; k < size; k++) {
      minimum[k] = 1.1 + (double) k / size;
      rootEigenvalues[k] = Math.sqrt(StrictMath.pow(10, decades * k / (size - 1)));
      for (int i = 0; i < size; i++) {
        eigenvectors[k][i] =
            Math.sqrt(2.0 / size) * StrictMath.cos(Math.PI * (k + 0.5) * (i + 0.5) / size);
      }
    }
  }

  @Override
  public double valueOf(double[] p) {
    double[] z = new double[size];
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        z[k] += eigenvectors[k][i] * (p[i] - minimum[i]);
      }
      z[k] *= rootEigenvalues[k];
    }
    double rise = 0;
    for (int k = 0; k < size; k++) {
      double residual = z[k] + bend * z[(k + 1) % size] * z[(k + 2) % size];
      rise += residual * residual;
    }
    return 1200 + rise + noise * Jitter.at(p);
  }

  @Override
  public String name() {
    return "valley(%s,%s,%s,%s)".formatted(size, plain(decades), plain(bend), plain(noise));
  }

  @Override
  public String description() {
    return "%s correlated parameters, eigenvalues over %s decades, noise %s"
        .formatted(size, plain(decades), plain(noise));
  }

  /** Starts at the exact minimum, so that only the Hessian is on trial. */
  @Override
  public MnUserParameters start() {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < size; i++) {
      parameters.add("p" + i, minimum[i], 0.1);
    }
    return parameters;
  }

  @Override
  public Optional<double[]> exactErrors() {
    double[] errors = new double[size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < size; k++) {
        errors[i] = Math.hypot(errors[i], eigenvectors[k][i] / rootEigenvalues[k]);
      }
    }
    return Optional.of(errors);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
