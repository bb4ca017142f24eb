package org.jiterate.hessian.accuracy;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jiterate.hessian.stencil.CrossTerms;
import org.jiterate.hessian.stencil.Pairs;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * M and the slopes at full precision, each with its uncertainty: the work of the last round.
 *
 * @param stencil the points
 * @param matrix M at the frame's origin
 * @param uncertainty the uncertainty of each element
 * @param asMeasured M with each element at the centre of its points, which a limit may have moved
 * @param slopes the slope along each axis at its centre
 * @param slopeUncertainty the uncertainty of each slope, once it is carried to the origin
 */
public record MeasuredHessian(
    Stencil stencil,
    double[][] matrix,
    double[][] uncertainty,
    double[][] asMeasured,
    double[] slopes,
    double[] slopeUncertainty) {

  /** The fifth order is about the third times the share of the higher orders; this is generous. */
  private static final double FIFTH_ORDER_ALLOWANCE = 20;

  /**
   * Returns the paper's matrix: the differences as they are, with their distance from zero step.
   */
  public static MeasuredHessian secant(Chi2Function chi2, Stencil stencil, StepRule rule) {
    LineCurvatures lines =
        LineCurvatures.of(chi2, stencil.frame().axes(), rule.noise(), LineCurvatures.Goal.NONE);
    return LimitExtrapolation.toOrigin(chi2, of(stencil, lines, rule.noise()), rule.noise());
  }

  /** Returns the matrix at zero step, with every element refined towards the rule's goal. */
  public static MeasuredHessian extrapolated(Chi2Function chi2, Stencil stencil, StepRule rule) {
    LineCurvatures lines =
        LineCurvatures.of(
            chi2,
            stencil.frame().axes(),
            rule.noise(),
            (k, value) -> rule.goal() * Math.abs(value));
    MeasuredHessian hessian = of(stencil, lines, rule.noise());
    for (int k = 0; k < hessian.matrix.length; k++) {
      hessian.matrix[k][k] = lines.curvatures()[k].value();
    }
    hessian.extrapolateCrossTerms(chi2, rule);
    return LimitExtrapolation.toOrigin(chi2, hessian, rule.noise());
  }

  private static MeasuredHessian of(Stencil stencil, LineCurvatures lines, double noise) {
    int size = stencil.frame().size();
    double[][] matrix = Vectors.copy(stencil.cross().matrix());
    double[][] uncertainty = Vectors.zeros(size, size);
    double[] slopes = new double[size];
    double[] slopeUncertainty = new double[size];
    for (int k = 0; k < size; k++) {
      CentralDifference axis = stencil.frame().axes()[k];
      // Without the points at two steps nothing bounds the higher orders; a quarter is a guess.
      double guess = Math.abs(axis.sagitta()) / 4 + Noise.margin(noise, 1);
      uncertainty[k][k] = axis.hasFar() ? lines.curvatures()[k].uncertainty() : guess;
      slopes[k] = lines.slopes()[k].value();
      slopeUncertainty[k] =
          axis.hasFar()
              ? Math.min(lines.slopes()[k].uncertainty(), slopeBound(axis, noise))
              : guess;
      for (int j = 0; j < k; j++) {
        set(uncertainty, k, j, stencil.uncertainty(k, j, noise));
      }
    }
    return new MeasuredHessian(stencil, matrix, uncertainty, matrix, slopes, slopeUncertainty);
  }

  /** Richardson has removed the cubic term; on a nearly parabolic axis the next is far smaller. */
  private static double slopeBound(CentralDifference axis, double noise) {
    double higherOrders = Math.abs(axis.cubic()) + Math.abs(axis.quartic());
    double share = higherOrders / (Math.abs(axis.sagitta()) + noise);
    return Noise.uncertainty(noise, 1) + FIFTH_ORDER_ALLOWANCE * share * Math.abs(axis.cubic());
  }

  /** Doubles the rectangles of those pairs whose element is less certain than the goal. */
  private void extrapolateCrossTerms(Chi2Function chi2, StepRule rule) {
    Frame frame = stencil.frame();
    CrossTerms cross = stencil.cross();
    boolean[] oneSided = frame.oneSided();
    Pairs.Test isInside = (i, j) -> oneSided[i] || oneSided[j];
    double[] rooms = rooms(chi2, frame.origin());
    double[] roomsInside = rooms(chi2, frame.inner());
    Richardson[][] tables = new Richardson[matrix.length][matrix.length];
    Pairs open = Pairs.where(matrix.length, (i, j) -> uncertainty[i][j] > goal(i, j, rule));
    for (int pair = 0; pair < open.size(); pair++) {
      int i = open.first()[pair];
      int j = open.second()[pair];
      tables[i][j] = Richardson.ofCrossTerm(matrix[i][j], cross.weights(i, j) * rule.noise());
    }
    for (int level = 1; level <= Richardson.MAX_LEVEL && open.size() > 0; level++) {
      double scale = 1 << level;
      Pairs pairs =
          Pairs.where(
              matrix.length,
              (i, j) -> {
                double[] room = isInside.holds(i, j) ? roomsInside : rooms;
                return tables[i][j] != null
                    && tables[i][j].wantsMore(goal(i, j, rule))
                    && scale / room[i] + scale / room[j] <= 1;
              });
      IntFunction<double[]> centres =
          pair ->
              isInside.holds(pairs.first()[pair], pairs.second()[pair])
                  ? frame.inner().at()
                  : frame.origin().at();
      double[] elements = cross.remeasure(centres, pairs, scale);
      for (int pair = 0; pair < pairs.size(); pair++) {
        int i = pairs.first()[pair];
        int j = pairs.second()[pair];
        tables[i][j].add(elements[pair]);
        if (Double.isFinite(tables[i][j].uncertainty())) {
          set(matrix, i, j, tables[i][j].value());
          set(uncertainty, i, j, tables[i][j].uncertainty());
        }
      }
      open = pairs;
    }
  }

  private double[] rooms(Chi2Function chi2, Evaluation centre) {
    return Arrays.stream(stencil.frame().steps())
        .mapToDouble(step -> chi2.bounds().room(centre.at(), step))
        .toArray();
  }

  /** An element need not be better than half the goal, nor than its diagonal elements. */
  private double goal(int i, int j, StepRule rule) {
    double first = Math.max(rule.goal() * Math.abs(matrix[i][i]), uncertainty[i][i]);
    double second = Math.max(rule.goal() * Math.abs(matrix[j][j]), uncertainty[j][j]);
    return Math.sqrt(first * second) / 2;
  }

  /** Returns by how much M changes over a displacement of these sizes, from the cubic terms. */
  public double[][] changeOver(double[] distances) {
    double[][] change = Vectors.zeros(matrix.length, matrix.length);
    for (int i = 0; i < change.length; i++) {
      double own = 3 * stencil.frame().axes()[i].cubic() * distances[i];
      change[i][i] += own * own;
      for (int j = 0; j < i; j++) {
        double first = stencil.cross().cubic(i, j);
        double second = stencil.cross().cubic(j, i);
        change[i][i] += first * distances[j] * first * distances[j];
        change[j][j] += second * distances[i] * second * distances[i];
        set(change, i, j, Math.abs(first * distances[i]) + Math.abs(second * distances[j]));
      }
    }
    for (int i = 0; i < change.length; i++) {
      change[i][i] = Math.sqrt(change[i][i]);
    }
    return change;
  }

  static void set(double[][] symmetric, int i, int j, double value) {
    symmetric[i][j] = value;
    symmetric[j][i] = value;
  }
}
