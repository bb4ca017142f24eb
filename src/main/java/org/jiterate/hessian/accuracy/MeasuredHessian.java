package org.jiterate.hessian.accuracy;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.hessian.stencil.CrossTerm;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * M and the slopes at full precision, each with its uncertainty: the work of the last round.
 *
 * @param matrix M at the frame's origin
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
        LineCurvatures.of(chi2, stencil.frame().axes(), rule.noise(), (k, table) -> false);
    return LimitExtrapolation.toOrigin(chi2, of(stencil, lines, rule.noise()), rule.noise());
  }

  /** Returns the matrix at zero step, with every element refined towards the rule's goal. */
  public static MeasuredHessian extrapolated(Chi2Function chi2, Stencil stencil, StepRule rule) {
    BiPredicate<Integer, Richardson> isOpen =
        (k, table) -> table.wantsMore(rule.goal() * Math.abs(table.value()));
    LineCurvatures lines = LineCurvatures.of(chi2, stencil.frame().axes(), rule.noise(), isOpen);
    MeasuredHessian hessian = of(stencil, lines, rule.noise());
    for (int k = 0; k < hessian.matrix.length; k++) {
      hessian.matrix[k][k] = lines.curvatures()[k].value();
    }
    hessian.extrapolateCrossTerms(chi2, rule);
    return LimitExtrapolation.toOrigin(chi2, hessian, rule.noise());
  }

  private static MeasuredHessian of(Stencil stencil, LineCurvatures lines, double noise) {
    double[][] matrix = stencil.matrix();
    double[][] uncertainty = Vectors.zeros(matrix.length, matrix.length);
    double[] ofSlopes = new double[matrix.length];
    for (int k = 0; k < matrix.length; k++) {
      CentralDifference axis = stencil.frame().axes()[k];
      // Without the points at two steps nothing bounds the higher orders; a quarter is a guess.
      double guess = Math.abs(axis.sagitta()) / 4 + Noise.margin(noise, 1);
      uncertainty[k][k] = axis.hasFar() ? lines.curvatures()[k].uncertainty() : guess;
      // Richardson has removed the cubic term; on a nearly parabolic axis the next is far smaller.
      double share =
          (Math.abs(axis.cubic()) + Math.abs(axis.quartic())) / (Math.abs(axis.sagitta()) + noise);
      double bound =
          Noise.uncertainty(noise, 1) + FIFTH_ORDER_ALLOWANCE * share * Math.abs(axis.cubic());
      ofSlopes[k] = axis.hasFar() ? Math.min(lines.slopes()[k].uncertainty(), bound) : guess;
    }
    stencil
        .terms()
        .forEach(t -> Vectors.setBoth(uncertainty, t.i(), t.j(), stencil.uncertainty(t, noise)));
    double[] slopes = Vectors.of(matrix.length, k -> lines.slopes()[k].value());
    return new MeasuredHessian(stencil, matrix, uncertainty, matrix, slopes, ofSlopes);
  }

  /** Doubles the rectangles of those pairs whose element is less certain than the goal. */
  private void extrapolateCrossTerms(Chi2Function chi2, StepRule rule) {
    Frame frame = stencil.frame();
    // An element need not be better than half the goal, nor than its diagonal elements.
    double[] goals =
        Vectors.of(
            matrix.length, k -> Math.max(rule.goal() * Math.abs(matrix[k][k]), uncertainty[k][k]));
    ToDoubleFunction<CrossTerm> goal = term -> Math.sqrt(goals[term.i()] * goals[term.j()]) / 2;
    List<CrossTerm> open =
        stencil.terms().stream()
            .filter(t -> t.isComplete() && uncertainty[t.i()][t.j()] > goal.applyAsDouble(t))
            .toList();
    Richardson[][] tables = new Richardson[matrix.length][matrix.length];
    open.forEach(
        t ->
            tables[t.i()][t.j()] =
                new Richardson(Richardson.Of.CROSS_TERM, t.value(), t.weights() * rule.noise()));
    for (int level = 1; level <= Richardson.MAX_LEVEL; level++) {
      double scale = 1 << level;
      open =
          open.stream()
              .filter(
                  t ->
                      tables[t.i()][t.j()].wantsMore(goal.applyAsDouble(t))
                          && scale <= room(chi2, t))
              .toList();
      for (CrossTerm term :
          stencil.remeasured(chi2, open, t -> frame.centre(t.i(), t.j()), scale)) {
        Richardson table = tables[term.i()][term.j()];
        table.add(term.value());
        if (Double.isFinite(table.uncertainty())) {
          Vectors.setBoth(matrix, term.i(), term.j(), table.value());
          Vectors.setBoth(uncertainty, term.i(), term.j(), table.uncertainty());
        }
      }
    }
  }

  /** Returns the factor by which a pair's rectangle can grow within the limits. */
  private double room(Chi2Function chi2, CrossTerm term) {
    Frame frame = stencil.frame();
    double[] centre = frame.centre(term.i(), term.j()).at();
    return 1
        / IntStream.of(term.i(), term.j())
            .mapToDouble(k -> 1 / chi2.bounds().room(centre, frame.axes()[k].step()))
            .sum();
  }

  /** Returns by how much M changes over a displacement of these sizes, from the cubic terms. */
  public double[][] changeOver(double[] distances) {
    double[] squares =
        Vectors.of(
            matrix.length, k -> Math.pow(3 * stencil.frame().axes()[k].cubic() * distances[k], 2));
    double[][] change = Vectors.zeros(matrix.length, matrix.length);
    for (CrossTerm t : stencil.terms()) {
      squares[t.i()] += Math.pow(t.cubicOfI() * distances[t.j()], 2);
      squares[t.j()] += Math.pow(t.cubicOfJ() * distances[t.i()], 2);
      double both =
          Math.abs(t.cubicOfI() * distances[t.i()]) + Math.abs(t.cubicOfJ() * distances[t.j()]);
      Vectors.setBoth(change, t.i(), t.j(), both);
    }
    IntStream.range(0, change.length).forEach(k -> change[k][k] = Math.sqrt(squares[k]));
    return change;
  }
}
