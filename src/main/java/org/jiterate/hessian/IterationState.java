package org.jiterate.hessian;

import java.util.Map;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/**
 * What a run knows between two of its steps. It is always whole, since any call may be the last.
 *
 * @param basis the running basis of the parameters that are not held
 * @param polishings the rounds that were added because a result just missed being accurate
 */
record IterationState(
    Incumbent best,
    Scales scales,
    ActiveSet active,
    BasisVector[] basis,
    Estimate estimate,
    Findings found,
    int polishings,
    Ending ending) {
  static IterationState at(Evaluation start, double[] hints) {
    Directions unknown = Directions.NONE.plus(Vectors.diagonal(hints), Convexity.UNKNOWN);
    return new IterationState(
        Incumbent.at(start),
        Scales.unknown(new Widths(Double.NaN, hints, hints, hints, hints), 0),
        ActiveSet.none(start),
        new BasisVector[0],
        Estimate.unjudged(unknown, hints.length, Double.NaN),
        new Findings(Map.of()),
        0,
        Ending.NOT_YET);
  }

  Evaluation minimum() {
    return best.point();
  }

  double noise() {
    return scales.noise();
  }

  /** FCN's gradient is used for as long as it is believed. */
  boolean usesGradient(Chi2Function chi2) {
    return chi2.calls().hasGradient() && found.of(Kind.WRONG_GRADIENT).isEmpty();
  }

  IterationState movedTo(Evaluation point) {
    return with(best.movedTo(point, noise()));
  }

  IterationState with(Incumbent other) {
    return new IterationState(other, scales, active, basis, estimate, found, polishings, ending);
  }

  IterationState with(Scales other) {
    return new IterationState(best, other, active, basis, estimate, found, polishings, ending);
  }

  IterationState with(BasisVector[] other) {
    return new IterationState(best, scales, active, other, estimate, found, polishings, ending);
  }

  IterationState with(Estimate other) {
    return new IterationState(best, scales, active, basis, other, found, polishings, ending);
  }

  IterationState with(Findings other) {
    return new IterationState(best, scales, active, basis, estimate, other, polishings, ending);
  }

  IterationState polishing() {
    return new IterationState(best, scales, active, basis, estimate, found, polishings + 1, ending);
  }

  IterationState ended(Ending why) {
    return new IterationState(best, scales, active, basis, estimate, found, polishings, why);
  }

  /** Starts the rounds again, without what the last one said about the shape of χ². */
  IterationState restarted(ActiveSet held, BasisVector[] first) {
    Findings kept = new Findings(Map.of(Kind.WRONG_GRADIENT, found.of(Kind.WRONG_GRADIENT)));
    return new IterationState(best, scales, held, first, estimate, kept, 0, Ending.NOT_YET);
  }
}
