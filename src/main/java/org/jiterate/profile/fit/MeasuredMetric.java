package org.jiterate.profile.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.Vectors;

/**
 * The second derivatives of F at a point, measured as the paper measures those of χ²: along the
 * eigenvectors of the last measurement, until they stop changing. On a kink this ends with one
 * short axis across it and the others along it, so that a fit can follow the kink.
 *
 * @param model the point, with new gradients and the measured metric
 * @param settled whether the metric can be believed
 */
record MeasuredMetric(LocalModel model, boolean settled) {
  private static final int MAX_ROUNDS = 6;

  /** A step is kept if its sagitta is within this factor of the one aimed at. */
  private static final double SAGITTA_RANGE = 4;

  /** It has settled if each eigenvalue of the unit-diagonal matrix is within this factor of 1. */
  private static final double SETTLED = 5;

  /** On a kink the differences are no true derivatives, and must be nearer the unit matrix. */
  private static final double SETTLED_ON_A_KINK = 1.8;

  /** One round lengthens an axis by at most the inverse root of this. */
  private static final double FLOOR = 1e-4;

  /**
   * Measures the metric, unless NaN or a jump is too near, or enough has been spent on that.
   *
   * @param oneCorner whether to take one corner for each pair of axes; four cost more, but kinks
   *     and cubic terms do not mislead them
   */
  static Optional<MeasuredMetric> of(Lagrangian objective, LocalModel from, boolean oneCorner) {
    Workspace work = objective.work();
    Optional<MeasuredMetric> last = Optional.empty();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      work.callsForMatrices -= (oneCorner ? 1L : 4L) * work.size * work.size / 2 + 10;
      // Rare jumps that the noise estimate has missed keep a matrix from settling, so steps grow.
      double step =
          Math.sqrt(objective.sagittaFor(Math.scalb(objective.noise(from.sample()), 2 * round)));
      Optional<MeasuredMetric> next =
          work.callsForMatrices < 0
              ? Optional.empty()
              : round(objective, last.map(MeasuredMetric::model).orElse(from), step, oneCorner);
      if (next.isEmpty() || next.get().settled) {
        return next.isEmpty() ? last : next;
      }
      last = next;
    }
    return last;
  }

  private static Optional<MeasuredMetric> round(
      Lagrangian objective, LocalModel from, double step, boolean oneCorner) {
    Workspace work = objective.work();
    Sample centre = from.sample();
    int[] held = from.isFinite() ? objective.newton(from).held() : new int[0];
    DifferenceStencil stencil =
        new DifferenceStencil(work, centre, objective.metric(from), step, held);
    stencil.adapt(objective::at, 1 / SAGITTA_RANGE, SAGITTA_RANGE);
    double[][] axes = new double[work.size][];
    List<Integer> curved = new ArrayList<>();
    for (int k = 0; k < axes.length; k++) {
      DifferenceStencil.Line line = stencil.lines.get(k);
      double sagitta = Math.abs(line.sagitta(objective::at));
      double error = line.length / Math.sqrt(sagitta);
      boolean isCurved =
          Noise.isAbove(sagitta, objective.noise(centre))
              && error <= 2 * work.stretchToFlat(centre.at(), line.axis);
      if (Double.isNaN(sagitta) || (line.isBlocked && !isCurved)) {
        return Optional.empty();
      }
      if (line.isBent) {
        axes[k] = line.axis;
      } else if (isCurved) {
        axes[k] = Vectors.scaled(error, line.axis);
        curved.add(k);
      } else {
        axes[k] = Vectors.scaled(Math.max(1, line.length / step), line.axis);
      }
    }
    LocalModel model = new LocalModel(centre, stencil.gradients(true), from.metric());
    double[][] matrix =
        matrix(objective, stencil, curved.stream().map(stencil.lines::get).toList(), oneCorner);
    if (!model.isFinite()
        || !Arrays.stream(matrix).allMatch(row -> Vectors.norm(row) < 1 / FLOOR)) {
      return Optional.empty();
    }
    Spectrum spectrum = Spectrum.of(matrix, FLOOR);
    double[][] turned =
        spectrum.unitVectors(curved.stream().map(k -> axes[k]).toArray(double[][]::new));
    double range = oneCorner || work.start.quality().smooth() ? SETTLED : SETTLED_ON_A_KINK;
    for (int a = 0; a < turned.length; a++) {
      axes[curved.get(a)] = turned[a];
    }
    return Optional.of(
        new MeasuredMetric(
            objective.withMetric(model, new Metric(axes)), isNearUnit(matrix, spectrum, range)));
  }

  /** Where F falls along an axis, as on a saddle, only the sizes of the eigenvalues count. */
  private static boolean isNearUnit(double[][] matrix, Spectrum spectrum, double range) {
    boolean hasFallingAxis = IntStream.range(0, matrix.length).anyMatch(k -> matrix[k][k] < 0);
    return Arrays.stream(spectrum.values())
        .map(value -> hasFallingAxis ? Math.abs(value) : value)
        .allMatch(size -> size >= 1 / range && size <= range);
  }

  /** Returns the second derivatives along these lines, scaled to ±1 on the diagonal. */
  private static double[][] matrix(
      Lagrangian objective,
      DifferenceStencil stencil,
      List<DifferenceStencil.Line> lines,
      boolean oneCorner) {
    double[][] matrix = Vectors.zeros(lines.size(), lines.size());
    for (int j = 0; j < matrix.length; j++) {
      DifferenceStencil.Line a = lines.get(j);
      List<double[]> corners = new ArrayList<>();
      for (DifferenceStencil.Line b : lines.subList(0, j)) {
        for (int c = 0; c < (oneCorner ? 1 : 4); c++) {
          corners.add(stencil.corner(a, c < 2 ? 1 : a.offset, b, c % 2 == 0 ? 1 : b.offset));
        }
      }
      double[] f =
          objective.work().sampler.at(corners).stream().mapToDouble(objective::at).toArray();
      matrix[j][j] = Math.signum(a.sagitta(objective::at));
      for (int k = 0; k < j; k++) {
        DifferenceStencil.Line b = lines.get(k);
        double twice =
            oneCorner
                ? f[k]
                    - objective.at(a.first)
                    - objective.at(b.first)
                    + objective.at(stencil.centre)
                : (f[4 * k] - f[4 * k + 1] - f[4 * k + 2] + f[4 * k + 3])
                    / ((1 - a.offset) * (1 - b.offset));
        matrix[j][k] =
            twice / 2 / Math.sqrt(Math.abs(a.sagitta(objective::at) * b.sagitta(objective::at)));
        matrix[k][j] = matrix[j][k];
      }
    }
    return matrix;
  }
}
