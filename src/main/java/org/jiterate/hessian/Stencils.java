package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Optional;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** Lays out each round's points: with FCN's gradient for as long as it is believed. */
final class Stencils {
  private static final int MAX_SHRINKS = 8;

  private final Chi2Function objective;
  private final Findings findings;
  private boolean usesGradient;

  Stencils(Chi2Function objective, Findings findings) {
    this.objective = objective;
    this.findings = findings;
  }

  /** Uses the gradient from now on if it agrees with the values. */
  void checkGradient(Evaluation at, Survey survey) {
    StepRule rule = StepRule.automatic(survey.noise(), survey.longestSteps());
    int[] wrong = GradientCheck.wrongComponents(objective, at, survey.widths(), rule);
    Arrays.stream(wrong).forEach(i -> findings.add(Findings.Kind.WRONG_GRADIENT, i));
    usesGradient = wrong.length == 0;
  }

  boolean usesGradient() {
    return usesGradient;
  }

  void rejectGradient(double[] direction, double[] scales) {
    findings.add(Findings.Kind.WRONG_GRADIENT, direction, scales);
    usesGradient = false;
  }

  /** The calls of an early round and a last one, for the progress report. */
  long expectedCalls(int size) {
    return 14L * size + (usesGradient ? 4L * size : 3L * size * (size - 1));
  }

  /**
   * Measures the cross terms, shortening the axes until they are finite; empty if they never are.
   */
  Optional<Stencil> on(
      Frame tuned, Evaluation origin, StepRule rule, boolean complete, Survey survey) {
    Frame frame = tuned;
    for (int shrinks = 0; shrinks < MAX_SHRINKS && frame.isFinite(); shrinks++) {
      Stencil stencil = new Stencil(frame, crossTerms(frame, rule, survey));
      if (complete) {
        stencil.cross().complete();
      }
      if (stencil.isFinite()) {
        return Optional.of(stencil);
      }
      frame =
          AxisTuner.tune(objective, origin, stencil.shrunk(stencil.shrinkageFromNaN()), rule, true);
    }
    return Optional.empty();
  }

  /** Adds what the last round needs: all four corners, and the axes at two steps. */
  Optional<Stencil> complete(Stencil early, Evaluation origin, StepRule rule, Survey survey) {
    early.cross().complete();
    Optional<Stencil> result = Optional.of(early);
    for (int shrinks = 0; shrinks < MAX_SHRINKS && result.isPresent(); shrinks++) {
      Stencil stencil = new Stencil(result.get().frame().withFar(objective), result.get().cross());
      boolean finite = stencil.isFinite();
      double[] factors =
          finite ? stencil.shrinkageFromTruncation(rule) : stencil.shrinkageFromNaN();
      boolean fits =
          !rule.balanced()
              || shrinks >= 3
              || Vectors.where(factors.length, k -> factors[k] < 1).length == 0;
      if (finite && fits) {
        return Optional.of(stencil);
      }
      Frame frame = AxisTuner.tune(objective, origin, stencil.shrunk(factors), rule, true);
      result = on(frame, origin, rule, true, survey);
    }
    return result;
  }

  private CrossTerms crossTerms(Frame frame, StepRule rule, Survey survey) {
    if (usesGradient) {
      GradientCrossTerms cross = new GradientCrossTerms(objective, frame);
      int axis = cross.contradictedAxis(rule.noise());
      if (axis < 0) {
        return cross;
      }
      rejectGradient(frame.axes()[axis].step(), survey.widths());
    }
    return new Corners(objective, frame);
  }
}
