package org.jiterate.data;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.Request;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.Vectors;

/**
 * The errors of a fit to weighted events. Its covariance is not H⁻¹, with H the curvature of −log
 * L, but H⁻¹ J H⁻¹, where J = Σ w² g gᵀ and g is the gradient of an event's log density. Tables
 * without weights, and constraints, add their own curvature to J.
 *
 * <p>We work in the coordinates z in which the cost rises by Σz², so that H is 1 and the covariance
 * is J. Multiplying the rise by zᵀJ⁻¹z/zᵀz then gives a cost with the same minimum whose curvature
 * is right. Errors, correlations and asymptotic intervals follow from it as from any other.
 */
public final class Sandwich {
  /** A smaller eigenvalue of J means that the events do not scatter in that direction. */
  private static final double LEAST_VARIANCE = 1e-8;

  /** The step of second differences in z; it balances rounding against the quartic term. */
  private static final double CURVATURE_STEP = 0.02;

  private final double[] best;
  private final int[] variables;
  private final double[][] toZ;
  private final Spectrum scatter;
  private final double[] termsAtBest;

  /** As [term][z]. A term has a slope at the minimum of the sum, and the sum has one at a limit. */
  private final double[][] termSlopes;

  private Sandwich(
      JointCost data, double[] best, int[] variables, double[][] axes, Spectrum scatter) {
    this.best = best;
    this.variables = variables;
    this.scatter = scatter;
    toZ = Bases.inverse(Vectors.rows(axes.length, k -> ofVariables(axes[k])));
    termsAtBest = data.termValues(best);
    termSlopes =
        new Slopes(point -> (first, count) -> data.termValues(point), best, axes)
            .of(0, termsAtBest.length);
  }

  /**
   * Measures it at a minimum; it is empty if J is not positive definite.
   *
   * @param variables the indices of the free parameters
   * @param axes for each z, the change of all parameters when it grows by 1
   */
  public static Optional<Sandwich> at(
      JointCost data, double[] best, int[] variables, double[][] axes) {
    double[][] scatter = curvature(data::unweightedPart, best, axes);
    for (Cost cost : data.costs()) {
      if (cost instanceof Unbinned events && events.isWeighted()) {
        addScores(events, best, axes, scatter);
      }
    }
    if (!Vectors.isFinite(scatter)) {
      return Optional.empty();
    }
    Spectrum eigen = Spectrum.of(scatter, LEAST_VARIANCE);
    return Arrays.stream(eigen.values()).allMatch(variance -> variance > LEAST_VARIANCE)
        ? Optional.of(new Sandwich(data, best, variables, axes, eigen))
        : Optional.empty();
  }

  private static void addScores(Unbinned events, double[] best, double[][] axes, double[][] sum) {
    Slopes scores = new Slopes(events::weightedLogs, best, axes);
    for (int first = 0; first < events.rows(); first += Cost.STRETCH) {
      for (double[] score : scores.of(first, Math.min(Cost.STRETCH, events.rows() - first))) {
        for (int k = 0; k < score.length; k++) {
          Vectors.add(sum[k], score[k], score);
        }
      }
    }
  }

  /** Returns half the second derivatives of a cost along the axes. */
  private static double[][] curvature(
      ToDoubleFunction<double[]> cost, double[] best, double[][] axes) {
    double middle = cost.applyAsDouble(best);
    ToDoubleFunction<double[]> along =
        direction -> {
          double ahead = cost.applyAsDouble(Vectors.plus(best, CURVATURE_STEP, direction));
          double behind = cost.applyAsDouble(Vectors.plus(best, -CURVATURE_STEP, direction));
          return ((ahead + behind) / 2 - middle) / (CURVATURE_STEP * CURVATURE_STEP);
        };
    double[][] curvature = Vectors.zeros(axes.length, axes.length);
    for (int j = 0; j < axes.length; j++) {
      curvature[j][j] = along.applyAsDouble(axes[j]);
      for (int k = 0; k < j; k++) {
        double diagonal = along.applyAsDouble(Vectors.plus(axes[j], 1, axes[k]));
        Vectors.setBoth(curvature, j, k, (diagonal - curvature[j][j] - curvature[k][k]) / 2);
      }
    }
    return curvature;
  }

  /** Returns the cost whose rise allows for the weights, given an FCN that is the plain cost. */
  public Fcn adjusted(Fcn cost) {
    double[] slope =
        Vectors.combine(Vectors.filled(termSlopes.length, 1), termSlopes, variables.length);
    double lowest = Arrays.stream(termsAtBest).sum();
    return cost.answeredBy(
        (request, point) -> {
          double[] z = z(point);
          double factor = factorOnRise(z);
          double[] answer = cost.call(request, point);
          for (int i = 0; i < answer.length; i++) {
            double tangent =
                request == Request.TERMS
                    ? termsAtBest[i] + Vectors.dot(termSlopes[i], z)
                    : lowest + Vectors.dot(slope, z);
            answer[i] = tangent + factor * (answer[i] - tangent);
          }
          return answer;
        });
  }

  /** Returns how far a point is from the minimum, in errors of the plain cost. */
  public double distanceTo(double[] point) {
    return Vectors.norm(z(point));
  }

  private double factorOnRise(double[] z) {
    double length = Vectors.safeNorm(z);
    if (!(length > 0)) {
      return 1;
    }
    double factor = 0;
    for (int k = 0; k < z.length; k++) {
      double cosine = Vectors.dot(scatter.vectors()[k], z) / length;
      factor += cosine * cosine / scatter.values()[k];
    }
    return factor;
  }

  private double[] z(double[] point) {
    return Vectors.times(toZ, ofVariables(Vectors.minus(point, best)));
  }

  private double[] ofVariables(double[] all) {
    return Vectors.of(variables.length, k -> all[variables[k]]);
  }
}
