package org.jiterate.hessian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.hessian.HessianResult.Ending;

/** One run of the iteration: rounds in a running eigenbasis, until another would gain nothing. */
public final class HessianIteration {
  /** With more cancellation than this, another round would be clearly more precise. */
  private static final double CONJUGATE = 4;

  /** The change of Φ per standard error of displacement that is assumed where none is seen. */
  private static final double UNSEEN_CUBIC = 0.1;

  private static final int MAX_NOISE_REVISIONS = 4;
  private static final int MAX_UNVERIFIED_MOVES = 3;

  private final Objective objective;
  private final HessianOptions options;
  private final Findings findings = new Findings();
  private final List<HessianResult.Round> history = new ArrayList<>();
  private final Stencils stencils;
  private Point start;
  private Point minimum;
  private Estimate estimate;
  private Survey survey;
  private double surveyedAt;
  private Trial[] trials = new Trial[0];
  private boolean seeded;
  private int noiseRevisions;
  private int unverifiedMoves;
  private Ending ending = Ending.NOT_CONVERGED;

  private HessianIteration(
      Objective objective, HessianOptions options, double[] values, double[] hints) {
    this.objective = objective;
    this.options = options;
    stencils = new Stencils(objective, findings);
    start = new Point(objective.box().clamp(values.clone()), Double.NaN, Double.NaN);
    minimum = start;
    estimate = Estimate.unknown(hints);
    survey = new Survey(hints, hints, Double.NaN);
  }

  /**
   * Measures the Hessian at the minimum near {@code values}.
   *
   * @param hints positive first steps
   * @param covariance an earlier estimate, which is used if it is positive definite
   * @return the result, with a minimum of NaN if χ² is not finite at the start
   */
  public static HessianResult run(
      Objective objective,
      HessianOptions options,
      double[] values,
      double[] hints,
      Optional<double[][]> covariance) {
    HessianIteration run = new HessianIteration(objective, options, values, hints);
    try {
      run.iterate(covariance);
    } catch (StoppedException stopped) {
      boolean limit = stopped.reason() == StoppedException.Reason.CALL_LIMIT;
      run.ending = limit ? Ending.CALL_LIMIT : Ending.INTERRUPTED;
    }
    run.estimate.noteShapes(run.findings);
    return new HessianResult(
        run.start,
        run.minimum,
        run.estimate,
        run.ending,
        run.survey.noise(),
        run.findings,
        List.copyOf(run.history));
  }

  private void iterate(Optional<double[][]> covariance) {
    int size = start.at().length;
    objective.calls().stage("steps and noise", 30 + 6L * size + stencils.expectedCalls(size));
    start = objective.point(start.at());
    minimum = start;
    if (size == 0 || Double.isNaN(start.value())) {
      ending = size == 0 && !Double.isNaN(start.value()) ? Ending.CONVERGED : ending;
      return;
    }
    takeSurvey();
    if (options.hasGradient()) {
      stencils.checkGradient(minimum, survey);
    }
    Optional<double[][]> seed = covariance.flatMap(Seed::factor);
    seeded = seed.isPresent();
    trials = Trial.along(seed.orElseGet(() -> Vectors.diagonal(survey.widths())));
    boolean finished = false;
    while (!finished) {
      objective.calls().stage("round " + (history.size() + 1), stencils.expectedCalls(size));
      finished = round(history.size() + 1 >= options.maxRounds());
    }
  }

  private void takeSurvey() {
    survey = Survey.of(objective, minimum, survey.widths());
    surveyedAt = minimum.value();
  }

  private StepRule rule() {
    return options.deltaChi2().isPresent()
        ? StepRule.fixed(options.deltaChi2().getAsDouble(), survey.noise(), survey.longestSteps())
        : StepRule.automatic(survey.noise(), survey.longestSteps());
  }

  /** Returns whether the run is over. */
  private boolean round(boolean last) {
    if (surveyedAt - minimum.value() > 10 + 100 * survey.noise()) {
      // Far up the slope both the widths and the rounding were different.
      takeSurvey();
    }
    Frame frame = tunedFrame(last);
    StepRule rule = rule();
    Optional<Stencil> measured = stencils.on(frame, minimum, rule, !rule.balanced(), survey);
    if (measured.isEmpty()) {
      return giveUp(frame);
    }
    Stencil stencil = measured.get();
    NewtonStep step = earlyStep(stencil, rule);
    estimate = Estimate.early(step);
    trials = NextBasis.of(stencil.frame(), step, rule);
    boolean finished = false;
    try {
      Point lower = last ? minimum : descend(stencil.frame(), step, rule);
      if (lower.value() < minimum.value()) {
        minimum = lower;
      } else if (last || isSettled(stencil, step.spectrum(), rule)) {
        finished = lastRound(stencil, rule, last);
      }
    } finally {
      history.add(
          new HessianResult.Round(
              objective.calls().count(),
              stencil.frame().meanSagitta(rule.noise()),
              stencil.deviation(rule.noise()),
              minimum.fcn()));
    }
    return finished || last;
  }

  private Frame tunedFrame(boolean last) {
    // Along the parameters' own axes χ² is seldom anything but a parabola.
    boolean mayBeCurved = options.deltaChi2().isEmpty() && (seeded || last || !history.isEmpty());
    while (true) {
      Frame frame =
          AxisTuner.tune(
              objective, minimum, trials, rule(), mayBeCurved || stencils.usesGradient());
      if (!raiseNoise(frame.jump() / 2)) {
        return frame;
      }
    }
  }

  private boolean raiseNoise(double noise) {
    if (!(noise > 2 * survey.noise()) || noiseRevisions >= MAX_NOISE_REVISIONS) {
      return false;
    }
    noiseRevisions++;
    survey = survey.withNoise(noise);
    return true;
  }

  private NewtonStep earlyStep(Stencil stencil, StepRule rule) {
    Axis[] axes = stencil.frame().axes();
    double floor = rule.noise() * (1 + 1.6 * Math.sqrt(axes.length));
    double[] slopes = new double[axes.length];
    double[] uncertainty = new double[axes.length];
    Arrays.setAll(slopes, k -> axes[k].slope() - axes[k].cubic());
    Arrays.fill(uncertainty, Extrapolation.COVERAGE * rule.noise());
    Spectrum spectrum = Spectrum.of(stencil.cross().matrix(), floor);
    return new NewtonStep(minimum, stencil.frame(), spectrum, slopes, uncertainty, objective.box());
  }

  private Point descend(Frame frame, NewtonStep step, StepRule rule) {
    boolean matters = UNSEEN_CUBIC * step.distance() > rule.goal() / 2;
    return matters ? new Descent(objective, minimum, frame, step, rule.noise()).run() : minimum;
  }

  private boolean isSettled(Stencil stencil, Spectrum spectrum, StepRule rule) {
    if (!rule.balanced()) {
      double leastSagitta = Double.MAX_VALUE;
      for (Axis axis : stencil.frame().axes()) {
        double sagitta = Math.abs(axis.sagitta());
        leastSagitta = sagitta > 10 * rule.noise() ? Math.min(leastSagitta, sagitta) : leastSagitta;
      }
      double allowed = Math.min(0.5, 1e-3 + 8 * rule.noise() / leastSagitta);
      return stencil.deviation(rule.noise()) <= allowed
          && spectrum.cancellation(stencil.frame().axes()) <= CONJUGATE;
    }
    double cancellation = spectrum.cancellation(stencil.frame().axes());
    return cancellation <= CONJUGATE
        || cancellation * spectrum.floors()[0] / rule.sagitta() <= rule.goal() / 10;
  }

  /** Measures at full precision. Returns false if that shows the need for another round. */
  private boolean lastRound(Stencil early, StepRule rule, boolean forced) {
    int size = early.frame().size();
    objective.calls().stage("last round", stencils.expectedCalls(size) / 3);
    Optional<Stencil> completed = stencils.complete(early, minimum, rule, survey);
    if (completed.isEmpty()) {
      return giveUp(early.frame());
    }
    Stencil stencil = completed.get();
    Frame frame = stencil.frame();
    if (!forced && history.isEmpty() && rule.balanced() && frame.isTooCurved(rule)) {
      return false;
    }
    Curvature curvature = Curvature.at(minimum, objective, stencil, rule);
    Spectrum spectrum = Spectrum.of(curvature.matrix(), rule.noise());
    NewtonStep step =
        new NewtonStep(
            minimum,
            frame,
            spectrum,
            curvature.slopes(),
            curvature.slopeUncertainty(),
            objective.box());
    Assessment assessment =
        new Assessment(frame, curvature, spectrum, curvature.changeOver(step.doubtInSteps()), rule);
    boolean conjugate = spectrum.cancellation(frame.axes()) <= 2 * CONJUGATE;
    Point before = minimum;
    boolean moved = refineMinimum(frame, step, rule);
    boolean stale = moved && changesCurvature(curvature, step, rule);
    boolean settled =
        rule.balanced()
            ? conjugate || assessment.worstAccuracy() <= rule.goal()
            : isSettled(stencil, spectrum, rule);
    trials = NextBasis.of(frame, step, rule);
    if (!forced && (stale || !settled)) {
      return false;
    }
    assessment.verify(objective);
    estimate = Estimate.judged(assessment, step.ignoredDrop() + (moved ? 0 : step.drop()));
    if (!forced && deservesAnotherTry(frame, assessment, rule)) {
      return false;
    }
    objective.calls().stage("shape at one standard error", 2L * size);
    ShapeProbe probe = new ShapeProbe(objective, minimum, estimate.basis(), rule.noise());
    if (!forced && rule.balanced() && hidesRipple(probe, frame)) {
      return false;
    }
    note(frame, probe, rule);
    boolean atMinimum =
        (moved ? before.value() - minimum.value() : step.drop()) < 0.01 + 10 * rule.noise();
    ending = settled && atMinimum ? Ending.CONVERGED : Ending.NOT_CONVERGED;
    return true;
  }

  /** Moves to the minimum by the precise slopes, which see further than the noise of χ² does. */
  private boolean refineMinimum(Frame frame, NewtonStep step, StepRule rule) {
    if (!step.isSignificant()) {
      return false;
    }
    Point next = new Descent(objective, minimum, frame, step, rule.noise()).run();
    if (next.value() >= minimum.value()) {
      if (step.drop() > 3 * Descent.VISIBLE_DROP * rule.noise()
          || unverifiedMoves >= MAX_UNVERIFIED_MOVES) {
        return false;
      }
      unverifiedMoves++;
      next = objective.point(step.target());
      if (!(next.value() <= minimum.value() + 5 * rule.noise())) {
        return false;
      }
    }
    minimum = next;
    return true;
  }

  private static boolean changesCurvature(Curvature curvature, NewtonStep step, StepRule rule) {
    double[][] change = curvature.changeOver(step.moveInSteps());
    for (int k = 0; k < change.length; k++) {
      double tolerable = rule.goal() * Math.abs(curvature.matrix()[k][k]);
      if (change[k][k] > Math.max(tolerable, curvature.uncertainty()[k][k]) / 2) {
        return true;
      }
    }
    return UNSEEN_CUBIC * step.distance() > rule.goal() / 2;
  }

  /** A failed check or a poor result may mean a wrong gradient, or more noise than was seen. */
  private boolean deservesAnotherTry(Frame frame, Assessment assessment, StepRule rule) {
    if (assessment.isContradicted() && stencils.usesGradient()) {
      stencils.rejectGradient(assessment.worstStep(), estimate.scales());
      return true;
    }
    if (!assessment.isContradicted() && assessment.worstAccuracy() <= 0.005) {
      return false;
    }
    double[] step =
        assessment.isPositiveDefinite()
            ? assessment.worstStep()
            : Vectors.combine(Vectors.mixture(frame.size(), 2), frame.steps());
    double scale = Math.min(2, objective.box().room(frame.centre().at(), step));
    return raiseNoise(
        NoiseProbe.withinStep(
            objective, frame.centre(), Vectors.scaled(scale, step), rule.noise()));
  }

  private boolean hidesRipple(ShapeProbe probe, Frame frame) {
    Optional<double[]> suspect = probe.rippleSuspect(frame);
    return suspect.isPresent()
        && raiseNoise(NoiseProbe.ripple(objective, minimum, suspect.get(), rule()));
  }

  private void note(Frame frame, ShapeProbe probe, StepRule rule) {
    double[] scales = estimate.scales();
    for (double[] axis : probe.nonParabolic()) {
      findings.add(Findings.Kind.NOT_PARABOLIC, axis, scales);
    }
    for (Axis kink : ShapeProbe.kinks(objective, frame, rule.noise())) {
      findings.add(Findings.Kind.NOT_SMOOTH, kink.step(), scales);
      // The curvatures on the two sides differ from their mean by 3 times this share.
      estimate = estimate.noBetterThan(2 * Math.abs(kink.cubic() / kink.sagitta()));
    }
    noteBlocked(frame, scales);
  }

  private void noteBlocked(Frame frame, double[] scales) {
    for (int k = 0; k < frame.size(); k++) {
      if (frame.blocked()[k]) {
        findings.add(Findings.Kind.NOT_FINITE, frame.axes()[k].step(), scales);
      }
    }
  }

  private boolean giveUp(Frame frame) {
    noteBlocked(frame, survey.widths());
    return true;
  }
}
