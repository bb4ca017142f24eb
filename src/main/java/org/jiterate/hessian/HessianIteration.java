package org.jiterate.hessian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** One run of the iteration: rounds in a running eigenbasis, until another would gain nothing. */
public final class HessianIteration {
  /** After χ² has fallen by this much, the widths and the rounding are surveyed again. */
  private static final double LONG_FALL = 10;

  /** Structure in χ² that is smaller than this is noise, whatever it looks like close up. */
  private static final double SHALLOWEST_WELL = 0.02;

  private final Chi2Function objective;
  private final double[] hints;
  private final List<HessianResult.Round> history = new ArrayList<>();
  private RunState run;
  private Evaluation start;
  private double surveyedAt;
  private boolean seeded;

  private HessianIteration(
      Chi2Function objective, HessianOptions options, double[] values, double[] hints) {
    this.objective = objective;
    this.hints = hints;
    start = new Evaluation(objective.bounds().clamp(values.clone()), Double.NaN, Double.NaN);
    run = new RunState(objective, options, start, hints);
  }

  /**
   * Measures the Hessian at the minimum near {@code values}.
   *
   * @param hints positive first steps
   * @param covariance an earlier estimate, which is used if it is positive definite
   * @return the result, with a minimum of NaN if χ² is not finite at the start
   */
  public static HessianResult run(
      Chi2Function objective,
      HessianOptions options,
      double[] values,
      double[] hints,
      Optional<double[][]> covariance) {
    return new HessianIteration(objective, options, values, hints).result(covariance);
  }

  private HessianResult result(Optional<double[][]> covariance) {
    try {
      iterate(covariance);
    } catch (StoppedException stopped) {
      boolean limit = stopped.reason() == StoppedException.Reason.CALL_LIMIT;
      run.ending = limit ? Ending.CALL_LIMIT : Ending.INTERRUPTED;
    }
    run.estimate.noteShapes(run.findings);
    return new HessianResult(
        run.options,
        start,
        run.minimum,
        run.estimate,
        run.ending,
        run.survey.noise(),
        run.findings,
        List.copyOf(history));
  }

  private void iterate(Optional<double[][]> covariance) {
    int size = start.at().length;
    objective.calls().stage("steps and noise", 30 + 4L * size + run.stencils.expectedCalls(size));
    start = objective.point(start.at());
    run.minimum = start;
    if (Double.isNaN(start.value())) {
      return;
    }
    if (size == 0) {
      run.ending = Ending.CONVERGED;
      return;
    }
    takeSurvey();
    Optional<double[][]> seed = covariance.flatMap(Seed::factor);
    seeded = seed.isPresent();
    rounds(seed);
    if (mayBeAShallowWell()) {
      tryInsideTheWell();
    }
  }

  /** A well that is no deeper than about 1, as for a weakly measured phase, looks like noise. */
  private boolean mayBeAShallowWell() {
    return run.options.deltaChi2().isEmpty()
        && history.size() < run.options.maxRounds()
        && run.survey.noise() > SHALLOWEST_WELL
        && run.estimate.staysLevel(objective, run.minimum, run.survey.noise());
  }

  private void tryInsideTheWell() {
    RunState outside = run;
    Survey inside = Survey.within(objective, outside.minimum, hints, outside.survey.noise() / 30);
    if (inside.noise() > outside.survey.noise() / 1000) {
      return;
    }
    run = new RunState(objective, outside.options, outside.minimum, hints);
    run.survey = inside;
    run.wellDepth = outside.survey.noise() / 10;
    try {
      rounds(Optional.empty());
    } finally {
      if (!run.estimate.isPositiveDefinite()) {
        run = outside;
      }
    }
  }

  private void rounds(Optional<double[][]> seed) {
    if (run.options.hasGradient()) {
      run.stencils.checkGradient(run.minimum, run.survey);
    }
    run.trials = Trial.along(seed.orElseGet(() -> Vectors.diagonal(run.survey.widths())));
    boolean finished = false;
    for (int number = history.size() + 1; !finished; number++) {
      objective.calls().stage("round " + number, run.stencils.expectedCalls(hints.length));
      boolean forced = number >= run.options.maxRounds();
      finished = round(forced) || forced;
    }
  }

  private void takeSurvey() {
    run.survey = Survey.of(objective, run.minimum, run.survey.widths());
    surveyedAt = run.minimum.value();
  }

  /** Returns whether the run is over. */
  private boolean round(boolean forced) {
    if (surveyedAt - run.minimum.value() > LONG_FALL + 100 * run.survey.noise()) {
      takeSurvey();
    }
    Frame frame = tunedFrame(forced);
    StepRule rule = run.rule();
    Optional<Stencil> measured =
        run.stencils.on(frame, run.minimum, rule, !rule.balanced(), run.survey);
    if (measured.isEmpty()) {
      run.noteBlockedAxes(frame, run.survey.widths());
      return true;
    }
    Stencil stencil = measured.get();
    double deviation = stencil.deviation(rule.noise());
    try {
      return advance(stencil, rule, forced);
    } finally {
      double sagitta = stencil.frame().meanSagitta(rule.noise());
      history.add(
          new HessianResult.Round(
              objective.calls().count(), sagitta, deviation, run.minimum.fcn()));
    }
  }

  private Frame tunedFrame(boolean forced) {
    // Along the parameters' own axes χ² is seldom anything but a parabola.
    boolean mayBeCurved =
        run.options.deltaChi2().isEmpty() && (seeded || forced || !history.isEmpty());
    boolean needsFar = mayBeCurved || run.stencils.usesGradient();
    Frame frame;
    do {
      frame = AxisTuner.tune(objective, run.minimum, run.trials, run.rule(), needsFar);
    } while (run.raiseNoise(frame.jump() / 2));
    if (run.options.deltaChi2().isPresent() && history.size() < 3 && frame.isFinite()) {
      run.raiseNoise(
          NoiseProbe.rareJumps(
              objective, frame.centre(), frame.mixedStep(history.size(), objective.bounds())));
    }
    return frame;
  }

  /** Moves the minimum or turns the basis; if neither is needed, makes this the last round. */
  private boolean advance(Stencil stencil, StepRule rule, boolean forced) {
    NewtonStep step = earlyStep(stencil, rule);
    run.estimate = Estimate.early(step);
    if (!forced
        && (descends(stencil.frame(), step, rule) || !stencil.isSettled(step.spectrum(), rule))) {
      run.trials = NextBasis.of(stencil.frame(), step.spectrum(), rule);
      return false;
    }
    objective.calls().stage("last round", run.stencils.expectedCalls(start.at().length) / 3);
    Optional<Stencil> completed = run.stencils.complete(stencil, run.minimum, rule, run.survey);
    if (completed.isEmpty()) {
      run.noteBlockedAxes(stencil.frame(), run.survey.widths());
      return true;
    }
    if (!forced
        && history.isEmpty()
        && rule.balanced()
        && completed.get().frame().isTooCurved(rule)) {
      run.trials = NextBasis.of(stencil.frame(), step.spectrum(), rule);
      return false;
    }
    return new LastRound(run, completed.get(), rule).conclude(forced);
  }

  private NewtonStep earlyStep(Stencil stencil, StepRule rule) {
    Axis[] axes = stencil.frame().axes();
    // The spectral norm of the noise in a matrix from two corners.
    double floor = rule.noise() * (1 + 1.6 * Math.sqrt(axes.length));
    double[] slopes = new double[axes.length];
    double[] uncertainty = new double[axes.length];
    Arrays.setAll(slopes, k -> axes[k].slope() - axes[k].cubic());
    Arrays.fill(uncertainty, Extrapolation.COVERAGE * rule.noise());
    Spectrum spectrum = Spectrum.of(stencil.cross().matrix(), floor, rule.goal());
    return new NewtonStep(
        run.minimum, stencil.frame(), spectrum, slopes, uncertainty, objective.bounds());
  }

  private boolean descends(Frame frame, NewtonStep step, StepRule rule) {
    Evaluation before = run.minimum;
    if (rule.mayChangeOver(step.distance())) {
      run.minimum = new Descent(run, frame, step).run();
    }
    return run.minimum.value() < before.value();
  }
}
