package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The second derivatives of F at a point, measured as the paper measures those of χ²: along the
 * eigenvectors of the last measurement, until they stop changing. On a kink this ends with one
 * short axis across it and the others along it, so that a fit can follow the kink.
 *
 * @param model the point, with new gradients and the measured metric
 * @param settled whether the metric can be believed
 * @param downhill an axis along which F curves downward, if there is one
 */
record MeasuredMetric(LocalModel model, boolean settled, Optional<double[]> downhill) {
  private static final int MAX_ROUNDS = 6;

  /** A step is kept if its sagitta is within this factor of the one aimed at. */
  private static final double SAGITTA_RANGE = 4;

  /**
   * The metric has settled if each eigenvalue of the unit-diagonal matrix is between this and its
   * inverse.
   */
  private static final double LEAST_EIGENVALUE = 0.2;

  /** On a kink the differences are no true derivatives, and must be nearer the unit matrix. */
  private static final double LEAST_ON_A_KINK = 0.55;

  /** One round lengthens an axis by at most the inverse root of this. */
  private static final double FLOOR = 1e-4;

  /**
   * Measures the metric, unless NaN or a jump is too near, or enough has been spent on that.
   *
   * @param oneCorner whether to take one corner for each pair of axes; four cost more, but kinks
   *     and cubic terms do not mislead them
   */
  static Optional<MeasuredMetric> of(
      Workspace work, Lagrangian objective, LocalModel from, boolean oneCorner) {
    Optional<MeasuredMetric> last = Optional.empty();
    for (int round = 0; round < MAX_ROUNDS && work.takeMatrix(oneCorner); round++) {
      LocalModel model = last.map(MeasuredMetric::model).orElse(from);
      Optional<MeasuredMetric> next;
      try {
        next = round(work, objective, model, oneCorner);
      } catch (MathIllegalStateException noEigenvalues) {
        return last;
      }
      if (next.isEmpty() || next.get().settled) {
        return next.isEmpty() ? last : next;
      }
      last = next;
    }
    return last;
  }

  private static Optional<MeasuredMetric> round(
      Workspace work, Lagrangian objective, LocalModel from, boolean oneCorner) {
    Sample centre = from.sample();
    int[] held =
        from.isFinite() ? QuadraticStep.of(objective, from, work.bounds()).held() : new int[0];
    double step = Math.sqrt(work.sagitta(objective, centre));
    DifferenceStencil stencil =
        new DifferenceStencil(work, centre, objective.metric(from), step, held);
    stencil.adapt(objective::at, 1 / SAGITTA_RANGE, SAGITTA_RANGE);
    double[][] axes = stencil.axes.clone();
    double[] units = new double[axes.length];
    double noise = Noise.margin(work.noise(objective, centre));
    for (int k = 0; k < axes.length; k++) {
      double sagitta = Math.abs(stencil.sagitta(objective::at, k));
      double curved = stencil.lengths[k] / Math.sqrt(sagitta);
      boolean isCurved =
          sagitta > noise && curved <= 2 * Math.max(1, work.stretchToFlat(centre.at(), axes[k]));
      if (Double.isNaN(sagitta) || (stencil.isBlocked(k) && !isCurved)) {
        return Optional.empty();
      }
      if (!stencil.isBent(k)) {
        axes[k] =
            Vectors.scaled(isCurved ? curved : Math.max(1, stencil.lengths[k] / step), axes[k]);
        units[k] = isCurved && k >= held.length ? Math.sqrt(sagitta) : 0;
      }
    }
    LocalModel model = new LocalModel(centre, stencil.gradients(), from.metric());
    int[] curved = Vectors.where(axes.length, k -> units[k] > 0);
    double[][] matrix = crossTerms(work, objective, stencil, curved, oneCorner ? centre : null);
    for (int a = 0; a < curved.length; a++) {
      double[] row = matrix[a];
      double unit = units[curved[a]];
      row[a] = stencil.sagitta(objective::at, curved[a]);
      Arrays.setAll(row, b -> row[b] / (unit * units[curved[b]]));
    }
    return Optional.of(model)
        .filter(
            finite ->
                finite.isFinite()
                    && Arrays.stream(matrix).allMatch(row -> Vectors.norm(row) < 1 / FLOOR))
        .map(
            finite ->
                diagonalised(
                    objective, finite, axes, curved, matrix, leastEigenvalue(work, oneCorner)));
  }

  private static double leastEigenvalue(Workspace work, boolean oneCorner) {
    return oneCorner || work.start.quality().smooth() ? LEAST_EIGENVALUE : LEAST_ON_A_KINK;
  }

  private static double[][] crossTerms(
      Workspace work,
      Lagrangian objective,
      DifferenceStencil stencil,
      int[] curved,
      @Nullable Sample centre) {
    double[][] matrix = Vectors.zeros(curved.length, curved.length);
    for (int a = 1; a < curved.length; a++) {
      int j = curved[a];
      List<double[]> corners = new ArrayList<>();
      for (int k : Arrays.copyOf(curved, a)) {
        corners.add(stencil.corner(j, 1, k, 1));
        if (centre == null) {
          corners.add(stencil.corner(j, 1, k, stencil.secondOffset(k)));
          corners.add(stencil.corner(j, stencil.secondOffset(j), k, 1));
          corners.add(stencil.corner(j, stencil.secondOffset(j), k, stencil.secondOffset(k)));
        }
      }
      double[] f = work.sampler.at(corners).stream().mapToDouble(objective::at).toArray();
      for (int b = 0; b < a; b++) {
        int k = curved[b];
        double twice =
            centre == null
                ? (f[4 * b] - f[4 * b + 1] - f[4 * b + 2] + f[4 * b + 3])
                    / ((1 - stencil.secondOffset(j)) * (1 - stencil.secondOffset(k)))
                : f[b]
                    - objective.at(stencil.first(j))
                    - objective.at(stencil.first(k))
                    + objective.at(centre);
        matrix[a][b] = twice / 2;
        matrix[b][a] = twice / 2;
      }
    }
    return matrix;
  }

  private static MeasuredMetric diagonalised(
      Lagrangian objective,
      LocalModel model,
      double[][] axes,
      int[] curved,
      double[][] matrix,
      double least) {
    double[][] old = Arrays.stream(curved).mapToObj(k -> axes[k]).toArray(double[][]::new);
    boolean settled = true;
    double lowest = 0;
    Optional<double[]> downhill = Optional.empty();
    if (curved.length > 0) {
      EigenDecompositionSymmetric eigen =
          new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix));
      for (int a = 0; a < curved.length; a++) {
        double value = eigen.getEigenvalue(a);
        double[] axis = Vectors.combine(eigen.getEigenvector(a).toArray(), old, axes.length);
        axes[curved[a]] = Vectors.scaled(1 / Math.sqrt(Math.max(FLOOR, Math.abs(value))), axis);
        settled &=
            Math.abs(value) >= least
                && Math.abs(value) <= 1 / least
                && (value > 0 || IntStream.range(0, curved.length).anyMatch(k -> matrix[k][k] < 0));
        if (value < lowest) {
          lowest = value;
          downhill = Optional.of(axes[curved[a]]);
        }
      }
    }
    return new MeasuredMetric(objective.withMetric(model, new Metric(axes)), settled, downhill);
  }
}
