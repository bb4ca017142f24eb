package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Vectors;

/**
 * The points of one round.
 *
 * @param frame the axes
 * @param cross the cross terms between them
 */
record Stencil(Frame frame, CrossTerms cross) {
  /** With more cancellation than this, another round would be clearly more precise. */
  static final double CONJUGATE = 4;

  /** Beyond this multiple of the noise, a shorter step does better than extrapolation. */
  private static final double EXCESSIVE_TRUNCATION = 100;

  /** Returns whether every element of M is a number. */
  boolean isFinite() {
    for (double[] row : cross.matrix()) {
      if (Double.isNaN(Vectors.dot(row, row))) {
        return false;
      }
    }
    return true;
  }

  /** For each axis, the factor that takes its corners out of a region where χ² is not finite. */
  double[] shrinkageFromNaN() {
    double[][] matrix = cross.matrix();
    double[] factors = new double[matrix.length];
    Arrays.setAll(factors, k -> Double.isNaN(Vectors.dot(matrix[k], matrix[k])) ? 0.3 : 1);
    return factors;
  }

  /** For each axis, the factor that tames a nonlinearity which only its corners show. */
  double[] shrinkageFromTruncation(StepRule rule) {
    Axis[] axes = frame.axes();
    double[] factors = new double[axes.length];
    Arrays.fill(factors, 1);
    for (int i = 0; i < axes.length; i++) {
      for (int j = 0; j < i; j++) {
        double truncation = truncation(i, j, rule.noise());
        if (truncation > EXCESSIVE_TRUNCATION * rule.noise()
            && truncation
                > rule.goal() * Math.sqrt(Math.abs(axes[i].sagitta() * axes[j].sagitta()))) {
          double factor = Math.max(0.1, Math.sqrt(Math.sqrt(rule.noise() / truncation)));
          factors[i] = Math.min(factors[i], factor);
          factors[j] = Math.min(factors[j], factor);
        }
      }
    }
    return factors;
  }

  /** Estimates what terms beyond the second order add to Mᵢⱼ. */
  double truncation(int i, int j, double noise) {
    double quartics = frame.axes()[i].clearQuartic(noise) + frame.axes()[j].clearQuartic(noise);
    return cross.truncation(i, j, quartics, noise);
  }

  /** Returns the same axes, each no longer than its present step times its factor. */
  Trial[] shrunk(double[] factors) {
    Trial[] trials = new Trial[factors.length];
    for (int k = 0; k < trials.length; k++) {
      Axis axis = frame.axes()[k];
      double length = factors[k] * axis.length();
      trials[k] = new Trial(Vectors.scaled(1 / axis.length(), axis.step()), length, length);
    }
    return trials;
  }

  /** Whether another round would gain nothing; in the paper's method, whether Φ is 1. */
  boolean isSettled(Spectrum spectrum, StepRule rule) {
    double cancellation = spectrum.cancellation();
    if (rule.balanced()) {
      return cancellation <= CONJUGATE
          || cancellation * spectrum.floor() / rule.sagitta() <= rule.goal() / 10;
    }
    double leastSagitta = Double.MAX_VALUE;
    for (Axis axis : frame.axes()) {
      double sagitta = Math.abs(axis.sagitta());
      leastSagitta = sagitta > 10 * rule.noise() ? Math.min(leastSagitta, sagitta) : leastSagitta;
    }
    double allowed = Math.min(0.5, 1e-3 + 8 * rule.noise() / leastSagitta);
    return cancellation <= CONJUGATE && deviation(rule.noise()) <= allowed;
  }

  /** The largest element of Φ − 1, where Φ is M in the running basis; flat axes do not count. */
  double deviation(double noise) {
    double[][] matrix = cross.matrix();
    Axis[] axes = frame.axes();
    double worst = 0;
    for (int i = 0; i < axes.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (Math.min(Math.abs(matrix[i][i]), Math.abs(matrix[j][j])) > 10 * noise) {
          double element = matrix[i][j] / (axes[i].length() * axes[j].length());
          worst = Math.max(worst, Math.abs(i == j ? Math.abs(element) - 1 : element));
        }
      }
    }
    return worst;
  }
}
