package org.jiterate.hessian;

import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;

/** What a run knows so far. It is whole after every change, since any call may be the last. */
final class RunState {
  private static final int MAX_NOISE_REVISIONS = 4;

  final Chi2Function objective;
  final HessianOptions options;
  final Findings findings = new Findings();
  final Stencils stencils;
  Evaluation minimum;
  Estimate estimate;
  Survey survey;
  Trial[] trials = new Trial[0];
  HessianResult.Ending ending = HessianResult.Ending.NOT_CONVERGED;

  /** The moves of the minimum that were too small to be seen in χ². */
  int unverifiedMoves;

  /** The height of a jump in χ² that lies between the minimum and the parabola's, or 0. */
  double jumpAhead;

  /** The rounds that were added because a result just missed being accurate. */
  int polishingRounds;

  /** What looks like noise of this size or more is known to be the function itself. */
  double wellDepth = Double.POSITIVE_INFINITY;

  private int noiseRevisions;

  RunState(Chi2Function objective, HessianOptions options, Evaluation start, double[] hints) {
    this.objective = objective;
    this.options = options;
    stencils = new Stencils(objective, findings);
    minimum = start;
    estimate = Estimate.unknown(hints);
    survey = new Survey(hints, hints, Double.NaN);
  }

  StepRule rule() {
    return options.deltaChi2().isPresent()
        ? StepRule.fixed(options.deltaChi2().getAsDouble(), survey.noise(), survey.longestSteps())
        : StepRule.automatic(survey.noise(), survey.longestSteps());
  }

  /** Takes a clearly larger noise, and returns whether it did; the steps are then out of date. */
  boolean raiseNoise(double noise) {
    if (!(noise > 2 * survey.noise() && noise < wellDepth)
        || noiseRevisions >= MAX_NOISE_REVISIONS) {
      return false;
    }
    noiseRevisions++;
    survey = survey.withNoise(noise);
    return true;
  }

  void noteBlockedAxes(Frame frame, double[] scales) {
    for (int k = 0; k < frame.size(); k++) {
      if (frame.blocked()[k]) {
        findings.add(Findings.Kind.NOT_FINITE, frame.axes()[k].step(), scales);
      }
    }
  }
}
