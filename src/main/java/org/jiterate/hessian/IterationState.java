package org.jiterate.hessian;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Vectors;

/**
 * What a run knows between two of its steps. It is always whole, since any call may be the last.
 *
 * @param incumbent the best point
 * @param scales the widths and the noise
 * @param active the parameters that are held
 * @param basis the running basis of the others
 * @param estimate the best matrix
 * @param findings what was noticed
 * @param history the rounds so far
 * @param polishings the rounds that were added because a result just missed being accurate
 * @param ending why the rounds have ended, if they have
 */
record IterationState(
    Incumbent incumbent,
    Scales scales,
    ActiveSet active,
    BasisVector[] basis,
    Estimate estimate,
    Findings findings,
    List<HessianResult.Round> history,
    int polishings,
    Optional<Ending> ending) {

  static IterationState at(Evaluation start, double[] hints) {
    return new IterationState(
        Incumbent.at(start),
        Scales.unknown(hints),
        ActiveSet.none(start),
        new BasisVector[0],
        Estimate.unknown(hints),
        Findings.NONE,
        List.of(),
        0,
        Optional.empty());
  }

  Evaluation minimum() {
    return incumbent.point();
  }

  double noise() {
    return scales.noise();
  }

  /** FCN's gradient is used for as long as it is believed. */
  boolean usesGradient(Chi2Function chi2) {
    return chi2.calls().hasGradient() && findings.of(Findings.Kind.WRONG_GRADIENT).isEmpty();
  }

  IterationState movedTo(Evaluation point) {
    return with(incumbent.movedTo(point, noise()));
  }

  IterationState with(Incumbent best) {
    return new IterationState(
        best, scales, active, basis, estimate, findings, history, polishings, ending);
  }

  IterationState with(Scales newScales) {
    return new IterationState(
        incumbent, newScales, active, basis, estimate, findings, history, polishings, ending);
  }

  IterationState with(BasisVector[] newBasis) {
    return new IterationState(
        incumbent, scales, active, newBasis, estimate, findings, history, polishings, ending);
  }

  IterationState with(Estimate better) {
    return new IterationState(
        incumbent, scales, active, basis, better, findings, history, polishings, ending);
  }

  IterationState with(Findings more) {
    return new IterationState(
        incumbent, scales, active, basis, estimate, more, history, polishings, ending);
  }

  IterationState with(List<HessianResult.Round> rounds) {
    return new IterationState(
        incumbent, scales, active, basis, estimate, findings, rounds, polishings, ending);
  }

  IterationState withNoise(double noise) {
    return with(scales.revised(noise));
  }

  IterationState withWrongGradient(double[] direction, double[] errors) {
    return with(findings.with(Findings.Kind.WRONG_GRADIENT, direction, errors));
  }

  IterationState polishing() {
    return new IterationState(
        incumbent, scales, active, basis, estimate, findings, history, polishings + 1, ending);
  }

  IterationState ended(Ending why) {
    return new IterationState(
        incumbent,
        scales,
        active,
        basis,
        estimate,
        findings,
        history,
        polishings,
        Optional.of(why));
  }

  /** Starts the rounds again, without what the last one said about the shape of χ². */
  IterationState restarted(ActiveSet held, BasisVector[] first) {
    Findings kept = findings.only(Findings.Kind.WRONG_GRADIENT);
    return new IterationState(
        incumbent, scales, held, first, estimate, kept, history, 0, Optional.empty());
  }

  /** Notes the parameters that make up the axes which values that are not finite kept short. */
  IterationState withBlockedAxes(Frame frame, double[] errors) {
    Findings more = findings;
    for (int k : Vectors.where(frame.size(), axis -> Double.isNaN(frame.obstacles()[axis]))) {
      more = more.with(Findings.Kind.NOT_FINITE, frame.axes()[k].step(), errors);
    }
    return with(more);
  }

  /** Adds a round whose end is not known yet. */
  IterationState withRound(double sagitta, double deviation) {
    HessianResult.Round round = new HessianResult.Round(-1, sagitta, deviation, Double.NaN);
    return with(Stream.concat(history.stream(), Stream.of(round)).toList());
  }

  /** Notes that any round which is under way has ended, after so many calls in all. */
  IterationState withRoundEnded(long calls) {
    return with(
        history.stream()
            .map(
                round ->
                    round.calls() >= 0
                        ? round
                        : new HessianResult.Round(
                            calls, round.sagitta(), round.deviation(), minimum().fcn()))
            .toList());
  }
}
