package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** M and the slopes at full precision, each with its uncertainty: the work of the last round. */
final class Curvature {
  /** The rms noise of an element from four corners, over that of χ². */
  private static final double CORNER_NOISE = 0.25;

  private final Chi2Function objective;
  private final Frame frame;
  private final CrossTerms cross;
  private final StepRule rule;
  private final double[][] matrix;
  private final double[][] uncertainty;
  private final double[] slopes;
  private final double[] slopeUncertainty;
  private double[][] atCentre;

  private Curvature(Chi2Function objective, Stencil stencil, StepRule rule) {
    this.objective = objective;
    this.rule = rule;
    frame = stencil.frame();
    cross = stencil.cross();
    matrix = Vectors.copy(cross.matrix());
    atCentre = matrix;
    uncertainty = Vectors.zeros(frame.size(), frame.size());
    slopes = new double[frame.size()];
    slopeUncertainty = new double[frame.size()];
  }

  /** Measures at {@code minimum}; only an automatic rule extrapolates to zero step. */
  static Curvature at(Evaluation minimum, Chi2Function objective, Stencil stencil, StepRule rule) {
    Curvature curvature = new Curvature(objective, stencil, rule);
    curvature.measureDiagonal();
    curvature.judgeCrossTerms(stencil);
    if (rule.balanced()) {
      curvature.extrapolateCrossTerms();
    }
    if (!Arrays.equals(minimum.at(), stencil.frame().centre().at())) {
      curvature.extrapolateToLimit(minimum.at());
    }
    return curvature;
  }

  double[][] matrix() {
    return matrix;
  }

  /** M where the stencil stands, which a limit may have moved off the minimum. */
  double[][] atCentre() {
    return atCentre;
  }

  double[] slopes() {
    return slopes;
  }

  double[] slopeUncertainty() {
    return slopeUncertainty;
  }

  double[][] uncertainty() {
    return uncertainty;
  }

  private void measureDiagonal() {
    Axis[] axes = frame.axes();
    LineCurvatures lines = new LineCurvatures(objective, frame.centre(), axes, rule.noise());
    if (rule.balanced()) {
      lines.refine(k -> rule.goal() * Math.abs(lines.curvature(k).value()));
    }
    for (int k = 0; k < axes.length; k++) {
      if (rule.balanced()) {
        matrix[k][k] = lines.curvature(k).value();
      }
      // Without the points at two steps nothing bounds the quartic term.
      uncertainty[k][k] = Math.min(lines.curvature(k).uncertainty(), unbounded(k));
      slopes[k] = lines.slope(k).value();
      slopeUncertainty[k] = Math.min(lines.slope(k).uncertainty(), slopeBound(axes[k], k));
    }
  }

  /** Richardson has removed the cubic term; on a nearly parabolic axis the next is far smaller. */
  private double slopeBound(Axis axis, int index) {
    double higherOrders = Math.abs(axis.cubic()) + Math.abs(axis.quartic());
    double share = 20 * higherOrders / (Math.abs(axis.sagitta()) + rule.noise());
    return axis.hasFar()
        ? Extrapolation.COVERAGE * rule.noise() + share * Math.abs(axis.cubic())
        : unbounded(index);
  }

  private double unbounded(int axis) {
    Axis line = frame.axes()[axis];
    return line.hasFar() ? Double.MAX_VALUE : Math.abs(line.sagitta()) / 4 + 4 * rule.noise();
  }

  private void judgeCrossTerms(Stencil stencil) {
    double fromNoise = Extrapolation.COVERAGE * CORNER_NOISE * rule.noise();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        set(uncertainty, i, j, fromNoise + stencil.truncation(i, j, rule.noise()));
      }
    }
  }

  /** Doubles the rectangles of those pairs whose element is less certain than the goal. */
  private void extrapolateCrossTerms() {
    double[] centre = frame.centre().at();
    double[] rooms = new double[matrix.length];
    Arrays.setAll(rooms, k -> objective.bounds().room(centre, frame.axes()[k].step()));
    Pairs open = Pairs.where(matrix.length, (i, j) -> uncertainty[i][j] > goal(i, j));
    if (open.size() == 0) {
      return;
    }
    Extrapolation[][] tables = new Extrapolation[matrix.length][matrix.length];
    for (int pair = 0; pair < open.size(); pair++) {
      int i = open.first()[pair];
      int j = open.second()[pair];
      tables[i][j] = Extrapolation.ofCrossTerm(matrix[i][j], CORNER_NOISE * rule.noise());
    }
    for (int level = 1; level <= LineCurvatures.MAX_LEVEL && open.size() > 0; level++) {
      double scale = 1 << level;
      open =
          Pairs.where(
              matrix.length,
              (i, j) ->
                  tables[i][j] != null
                      && tables[i][j].wantsMore(goal(i, j))
                      && scale / rooms[i] + scale / rooms[j] <= 1);
      double[] elements = cross.remeasure(centre, open, scale);
      for (int pair = 0; pair < open.size(); pair++) {
        int i = open.first()[pair];
        int j = open.second()[pair];
        tables[i][j].add(elements[pair]);
        if (Double.isFinite(tables[i][j].uncertainty())) {
          set(matrix, i, j, tables[i][j].value());
          set(uncertainty, i, j, tables[i][j].uncertainty());
        }
      }
    }
  }

  /** An element need not be better than half the goal, nor than its diagonal elements. */
  private double goal(int i, int j) {
    double first = Math.max(rule.goal() * Math.abs(matrix[i][i]), uncertainty[i][i]);
    double second = Math.max(rule.goal() * Math.abs(matrix[j][j]), uncertainty[j][j]);
    return Math.sqrt(first * second) / 2;
  }

  /** One-sided at a limit: measures again twice as far inside, and extrapolates back. */
  private void extrapolateToLimit(double[] minimum) {
    double[] centre = frame.centre().at();
    double[] shift = Vectors.plus(centre, -1, minimum);
    double[] inSteps = Vectors.times(Inverse.of(frame.steps()), shift);
    double steps = Vectors.norm(inSteps);
    double[] further = Vectors.plus(centre, 1, shift);
    double[][] near = cross.matrix();
    double[][] far = fits(further) ? matrixAt(further) : near;
    atCentre = Vectors.copy(matrix);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double change = near[i][j] - far[i][j];
        double scale = Math.sqrt(Math.abs(matrix[i][i] * matrix[j][j])) + rule.noise();
        if (far == near || Double.isNaN(change)) {
          double cubic = 3 * Math.abs(frame.axes()[i].cubic()) + 0.1 * scale * Math.sqrt(scale);
          set(uncertainty, i, j, uncertainty[i][j] + steps * cubic);
        } else {
          double noise = rule.noise() * (i == j ? LineCurvatures.SAGITTA_NOISE : CORNER_NOISE);
          double bend = Math.abs(change) * Math.min(1, 0.1 + 3 * Math.abs(change) / scale);
          double quartic = 12 * frame.axes()[i].clearQuartic(2 * rule.noise()) * (i == j ? 4 : 0);
          set(matrix, i, j, matrix[i][j] + change);
          set(uncertainty, i, j, uncertainty[i][j] + 3 * noise + bend + quartic);
        }
      }
    }
    // The slopes are carried to the minimum with M, and take on its errors.
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        double change = Math.abs(matrix[i][j] - atCentre[i][j]);
        slopeUncertainty[i] += (uncertainty[i][j] + change / 2) * Math.abs(inSteps[j]);
      }
    }
  }

  private boolean fits(double[] centre) {
    return objective.bounds().contains(centre)
        && Arrays.stream(frame.steps())
            .allMatch(step -> objective.bounds().room(centre, step) > 1.99);
  }

  private double[][] matrixAt(double[] centre) {
    double base = objective.point(centre).value();
    double[] ends = objective.bothWays(centre, frame.steps(), 1);
    double[] elements = cross.remeasure(centre, Pairs.all(matrix.length), 1);
    double[][] result = Vectors.zeros(matrix.length, matrix.length);
    int pair = 0;
    for (int i = 0; i < result.length; i++) {
      result[i][i] = ((ends[2 * i] - base) + (ends[2 * i + 1] - base)) / 2;
      for (int j = 0; j < i; j++) {
        set(result, i, j, elements[pair++]);
      }
    }
    return result;
  }

  /** Returns by how much M changes over a displacement of these sizes, from the cubic terms. */
  double[][] changeOver(double[] distances) {
    double[][] change = Vectors.zeros(matrix.length, matrix.length);
    for (int i = 0; i < change.length; i++) {
      double own = 3 * frame.axes()[i].cubic() * distances[i];
      change[i][i] += own * own;
      for (int j = 0; j < i; j++) {
        double first = cross.cubic(i, j);
        double second = cross.cubic(j, i);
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

  private static void set(double[][] symmetric, int i, int j, double value) {
    symmetric[i][j] = value;
    symmetric[j][i] = value;
  }
}
