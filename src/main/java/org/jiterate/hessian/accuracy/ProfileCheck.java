package org.jiterate.hessian.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * Measures χ² along each parameter's profile, at new points. To first order its variance is off by
 * just as much as that curvature, whatever went wrong in the elements of M.
 *
 * @param assessment the assessment, with any mismatch in its accuracies
 * @param isContradicted whether a mismatch was larger than the goal and all uncertainties
 */
public record ProfileCheck(Assessment assessment, boolean isContradicted) {
  /** The rms of a sagitta less its prediction, over the noise: they share the centre's value. */
  private static final double MISMATCH_WEIGHTS = 1.5;

  /** A part of a profile with a smaller share of the variance cannot make the error inaccurate. */
  private static final double LEAST_SHARE = Assessment.ACCURATE / 2;

  /** One line: the part of a parameter's profile along the axes that have the same centre. */
  private record Part(
      int parameter, Evaluation centre, double[] step, double predicted, double share) {}

  /** Checks every parameter that has an error at all, with two calls unless there is doubt. */
  public static ProfileCheck of(
      Chi2Function chi2, MeasuredHessian hessian, Assessment assessment, StepRule rule) {
    double[] accuracy = assessment.accuracy().clone();
    List<Part> parts = parts(chi2, hessian, assessment);
    double[] tolerances = new double[parts.size()];
    Arrays.setAll(
        tolerances,
        c -> Math.max(rule.goal(), 2 * accuracy[parts.get(c).parameter]) * parts.get(c).predicted);
    CentralDifference[] lines =
        CentralDifference.measure(
            chi2,
            c -> parts.get(c).centre,
            parts.stream().map(Part::step).toArray(double[][]::new));
    double margin = Noise.margin(rule.noise(), MISMATCH_WEIGHTS);
    // A check that noise could blunt is repeated with longer steps, as is one that fails.
    int[] doubtful =
        Vectors.where(
            lines.length,
            c ->
                margin > Assessment.ACCURATE * parts.get(c).predicted
                    || Math.abs(lines[c].sagitta() - parts.get(c).predicted)
                        > margin + tolerances[c]);
    CentralDifference[] again =
        CentralDifference.withFar(
            chi2,
            Arrays.stream(doubtful).mapToObj(c -> lines[c]).toArray(CentralDifference[]::new));
    Richardson[] closer =
        LineCurvatures.of(chi2, again, rule.noise(), (d, value) -> tolerances[doubtful[d]])
            .curvatures();
    boolean contradicted = false;
    for (int d = 0; d < doubtful.length; d++) {
      Part part = parts.get(doubtful[d]);
      double mismatch = Math.abs(closer[d].value() - part.predicted) - closer[d].uncertainty();
      double unexplained = part.share * mismatch / part.predicted;
      if (unexplained > 2 * accuracy[part.parameter]) {
        contradicted |= unexplained > rule.goal();
        accuracy[part.parameter] = unexplained;
      }
    }
    return new ProfileCheck(
        new Assessment(assessment.convexities(), assessment.profiles(), accuracy), contradicted);
  }

  private static List<Part> parts(Chi2Function chi2, MeasuredHessian hessian, Assessment judged) {
    Frame frame = hessian.stencil().frame();
    double[][] steps = frame.steps();
    boolean[] oneSided = frame.oneSided();
    List<Part> parts = new ArrayList<>();
    for (int i : Vectors.where(judged.accuracy().length, i -> judged.accuracy()[i] < 1)) {
      double[] profile = judged.profiles()[i];
      double whole = Math.abs(along(profile, hessian.asMeasured()));
      for (boolean inside : frame.isShifted() ? List.of(false, true) : List.of(false)) {
        double[] part = new double[profile.length];
        Arrays.setAll(part, k -> oneSided[k] == inside ? profile[k] : 0);
        double rise = frame.isShifted() ? along(part, hessian.asMeasured()) : whole;
        if (rise > LEAST_SHARE * whole) {
          Evaluation centre = inside ? frame.inner() : frame.origin();
          double[] step = Bases.displacement(part, steps);
          double scale =
              Math.min(1 / Vectors.norm(part), chi2.bounds().room(centre.at(), step) / 2);
          parts.add(
              new Part(i, centre, Vectors.scaled(scale, step), scale * scale * rise, rise / whole));
        }
      }
    }
    return parts;
  }

  private static double along(double[] direction, double[][] matrix) {
    return Vectors.dot(direction, Vectors.combine(direction, matrix));
  }
}
