package org.jiterate.hessian.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Accuracy;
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

  /** One line: the part of a parameter's profile along the axes that have the same centre. */
  private record Part(
      int parameter, Evaluation centre, double[] step, double predicted, double share) {}

  /**
   * Checks every parameter that has an error at all, with two calls unless there is doubt.
   *
   * @param minimum the point to which the round's slopes have led
   */
  public static ProfileCheck of(
      Chi2Function chi2,
      MeasuredHessian hessian,
      Assessment judged,
      StepRule rule,
      Evaluation minimum) {
    double[] accuracy = judged.accuracy().clone();
    boolean hasSingleCorners = hessian.stencil().hasSingleCorners();
    List<Part> atOrigin = parts(chi2, hessian, judged, rule.accuracy());
    // One corner does not show how M changes on the way to the minimum, so the check must.
    Part[] parts =
        (hasSingleCorners
                ? carriedTo(minimum, chi2, hessian.stencil().frame(), atOrigin)
                : atOrigin)
            .toArray(Part[]::new);
    double[] tolerances =
        Vectors.of(
            parts.length,
            c -> Math.max(rule.goal(), 2 * accuracy[parts[c].parameter]) * parts[c].predicted);
    CentralDifference[] lines =
        CentralDifference.measure(
            chi2, c -> parts[c].centre, Vectors.rows(parts.length, c -> parts[c].step));
    double margin = Noise.margin(rule.noise(), MISMATCH_WEIGHTS);
    if (hasSingleCorners) {
      // The uncertainty of one corner is only a guess, so even a mismatch within the goal counts.
      for (int c = 0; c < parts.length; c++) {
        Part part = parts[c];
        double mismatch = Math.abs(lines[c].sagitta() - part.predicted) - margin;
        double counted = part.share * Math.min(mismatch, tolerances[c]) / part.predicted;
        accuracy[part.parameter] = Math.max(accuracy[part.parameter], counted);
      }
    }
    // A check that fails is repeated with longer steps.
    int[] failed =
        Vectors.where(
            lines.length,
            c -> Math.abs(lines[c].sagitta() - parts[c].predicted) > margin + tolerances[c]);
    CentralDifference[] again =
        CentralDifference.withFar(
            chi2, Arrays.stream(failed).mapToObj(c -> lines[c]).toArray(CentralDifference[]::new));
    Richardson[] closer =
        LineCurvatures.of(
                chi2, again, rule.noise(), (d, table) -> table.wantsMore(tolerances[failed[d]]))
            .curvatures();
    // A variance may miss by twice the share of its error; one corner's guess gets no such credit.
    double explainedPerAccuracy = hasSingleCorners ? 1 : 2;
    boolean contradicted = false;
    for (int d = 0; d < failed.length; d++) {
      Part part = parts[failed[d]];
      double mismatch = Math.abs(closer[d].value() - part.predicted) - closer[d].uncertainty();
      double unexplained = part.share * mismatch / part.predicted;
      if (unexplained > explainedPerAccuracy * accuracy[part.parameter]) {
        contradicted |= unexplained > rule.goal();
        accuracy[part.parameter] = unexplained;
      }
    }
    return new ProfileCheck(
        new Assessment(judged.convexities(), judged.profiles(), accuracy), contradicted);
  }

  /** Moves each line as the frame's origin has moved, if the limits leave it room there. */
  private static List<Part> carriedTo(
      Evaluation minimum, Chi2Function chi2, Frame frame, List<Part> parts) {
    if (minimum.isAt(frame.origin())) {
      return parts;
    }
    double[] move = Vectors.minus(minimum.at(), frame.origin().at());
    Evaluation inner = frame.isShifted() ? chi2.moved(frame.inner(), 1, move) : minimum;
    List<Part> carried = new ArrayList<>();
    for (Part part : parts) {
      Evaluation centre = part.centre.isAt(frame.origin()) ? minimum : inner;
      boolean hasRoom = chi2.bounds().room(centre.at(), part.step) >= 1;
      carried.add(
          hasRoom ? new Part(part.parameter, centre, part.step, part.predicted, part.share) : part);
    }
    return carried;
  }

  private static List<Part> parts(
      Chi2Function chi2, MeasuredHessian hessian, Assessment judged, Accuracy asked) {
    // A part with a smaller share of the variance cannot make the error inaccurate.
    double leastShare = Math.min(asked.share(), Accuracy.DEFAULT.share()) / 2;
    Frame frame = hessian.stencil().frame();
    ToDoubleFunction<double[]> curvature =
        v -> Vectors.dot(v, Vectors.combine(v, hessian.asMeasured()));
    List<Part> parts = new ArrayList<>();
    for (int i : Vectors.where(judged.accuracy().length, i -> judged.accuracy()[i] < 1)) {
      double whole = Math.abs(curvature.applyAsDouble(judged.profiles()[i]));
      for (boolean inside : List.of(false, true)) {
        double[] part =
            Vectors.of(
                frame.size(), k -> frame.isOneSided(k) == inside ? judged.profiles()[i][k] : 0);
        double rise = curvature.applyAsDouble(part);
        if (rise > leastShare * whole) {
          Evaluation centre = inside ? frame.inner() : frame.origin();
          double[] step = Bases.displacement(part, frame.steps());
          double scale =
              Math.min(1 / Vectors.norm(part), chi2.bounds().room(centre.at(), step) / 2);
          parts.add(
              new Part(i, centre, Vectors.scaled(scale, step), scale * scale * rise, rise / whole));
        }
      }
    }
    return parts;
  }
}
