package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.hessian.Eigenbasis.Shape;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Vectors;

/** Says which directions of the last round are known, and how good each parameter's error is. */
final class Assessment {
  /** An eigenvalue whose uncertainty is this share of it cannot be told from zero. */
  private static final double UNRESOLVED = 0.4;

  /** The rms of a check's sagitta minus its prediction, over the noise, times 4. */
  private static final double CHECK_ALLOWANCE = 6;

  /** A check that could hide a larger relative mismatch is repeated with longer steps. */
  private static final double SHARP_CHECK = 0.02;

  private final Frame frame;
  private final Curvature curvature;
  private final StepRule rule;
  private final Shape[] shapes;
  private final double[][] factor;

  /** For each parameter, the unit vector in step units along which its profile runs. */
  private final double[][] profiles;

  private final double[] accuracy;
  private boolean contradicted;

  /** Judges M, allowing for the distance that may remain to the true minimum. */
  Assessment(Frame frame, Curvature curvature, NewtonStep step, StepRule rule) {
    Spectrum spectrum = step.spectrum();
    this.frame = frame;
    this.curvature = curvature;
    this.rule = rule;
    int size = frame.size();
    ErrorBounds bounds =
        new ErrorBounds(curvature.uncertainty(), curvature.changeOver(step.doubtInSteps()));
    shapes = new Shape[size];
    double worstResolved = 0;

    for (int k = 0; k < size; k++) {
      double value = spectrum.values()[k];
      double uncertainty = bounds.along(spectrum.vectors()[k]);
      // The paper's method gives its secant curvature, however far that is from the true one.
      double doubt = rule.balanced() ? uncertainty : Math.min(uncertainty, 4 * rule.noise());
      if (doubt < UNRESOLVED * Math.abs(value) && Math.abs(value) > spectrum.floor()) {
        shapes[k] = value > 0 ? Shape.RISING : Shape.FALLING;
        worstResolved =
            Math.max(worstResolved, Math.min(UNRESOLVED, uncertainty / Math.abs(value)));
      } else {
        shapes[k] = Shape.FLAT;
      }
    }
    factor = step.units();
    profiles = new double[size][];
    accuracy = new double[size];
    for (int i = 0; i < size; i++) {
      double[] weights = new double[size];
      double variance = 0;
      for (int k = 0; k < size; k++) {
        if (shapes[k] == Shape.RISING) {
          weights[k] = factor[k][i] / Math.sqrt(spectrum.values()[k]);
          variance += factor[k][i] * factor[k][i];
        }
      }
      double[] profile = Vectors.combine(weights, spectrum.vectors());
      double length = Vectors.norm(profile);
      profiles[i] = Vectors.scaled(length > 0 ? 1 / length : 0, profile);
      double ofVariance = bounds.along(profiles[i]) * length * length / variance;
      accuracy[i] =
          length > 0 ? ofVariance / 2 / (1 - 2 * worstResolved) : Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Measures χ² along each parameter's profile, at new points. To first order its variance is off
   * by just as much as that curvature, whatever went wrong in the elements of M.
   */
  void verify(Chi2Function objective) {
    int[] checked = Vectors.where(accuracy.length, i -> accuracy[i] < 1);
    double[] centre = frame.centre().at();
    double[][] axes = frame.steps();
    double[][] steps = new double[checked.length][];
    double[] predicted = new double[checked.length];
    for (int c = 0; c < checked.length; c++) {
      double[] profile = profiles[checked[c]];
      double[] step = Vectors.combine(profile, axes);
      double scale = Math.min(1, objective.bounds().room(centre, step) / 2);
      steps[c] = Vectors.scaled(scale, step);
      predicted[c] =
          scale * scale * Vectors.dot(profile, Vectors.combine(profile, curvature.atCentre()));
    }
    Axis[] lines = Lines.near(objective, frame.centre(), steps);
    double allowance = CHECK_ALLOWANCE * rule.noise();
    int[] doubtful =
        Vectors.where(
            checked.length,
            c ->
                allowance > SHARP_CHECK * predicted[c]
                    || Math.abs(lines[c].sagitta() - predicted[c])
                        > allowance
                            + Math.max(rule.goal(), 2 * accuracy[checked[c]]) * predicted[c]);
    if (doubtful.length == 0) {
      return;
    }
    Axis[] again = Arrays.stream(doubtful).mapToObj(c -> lines[c]).toArray(Axis[]::new);
    LineCurvatures closer =
        new LineCurvatures(
            objective,
            frame.centre(),
            Lines.withFar(objective, frame.centre(), again),
            rule.noise());
    closer.refine(
        d -> Math.max(rule.goal(), 2 * accuracy[checked[doubtful[d]]]) * predicted[doubtful[d]]);
    for (int d = 0; d < doubtful.length; d++) {
      compare(checked[doubtful[d]], predicted[doubtful[d]], closer.curvature(d));
    }
  }

  private void compare(int parameter, double predicted, Extrapolation measured) {
    double unexplained =
        (Math.abs(measured.value() - predicted) - measured.uncertainty()) / predicted;
    if (unexplained > 2 * accuracy[parameter]) {
      contradicted |= unexplained > rule.goal();
      accuracy[parameter] = unexplained;
    }
  }

  /** Whether a check disagreed by more than all uncertainties allow. */
  boolean isContradicted() {
    return contradicted;
  }

  Shape[] shapes() {
    return shapes;
  }

  double[][] factor() {
    return factor;
  }

  double[] accuracy() {
    return accuracy;
  }

  boolean isPositiveDefinite() {
    return Shape.allRise(shapes);
  }

  int worstParameter() {
    int worst = 0;
    for (int i = 0; i < accuracy.length; i++) {
      worst = accuracy[i] > accuracy[worst] ? i : worst;
    }
    return worst;
  }

  double worstAccuracy() {
    return isPositiveDefinite() ? accuracy[worstParameter()] : Double.POSITIVE_INFINITY;
  }

  /** One step along the profile of the parameter whose error is least certain. */
  double[] worstStep() {
    return Vectors.combine(profiles[worstParameter()], frame.steps());
  }
}
