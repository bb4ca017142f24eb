package org.jiterate.engine;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The variable-metric minimiser: BFGS steps with a line search, until the estimated distance to the
 * minimum (EDM) is below its goal; then, unless the metric has settled or the strategy is 0, all
 * second derivatives are measured and the test is made again. Where derivatives mislead, it hands
 * over to {@link Escape}, {@link JointEscape} or {@link CreaseDescent}.
 */
public final class Migrad {
  /** The goal for EDM, in units of tolerance · errorDef. */
  private static final double GOAL = 1e-4;

  /** The metric has settled when its recent relative changes are below this. */
  private static final double SETTLED = 0.05;

  /** Second derivatives that had to be magnified more than this are measured again. */
  private static final double MAX_MAGNIFICATION = 10;

  /** Above this EDM, in units of errorDef, slopes may come from forward differences. */
  private static final double NEAR = 1e-3;

  // What may be tried, without real progress, before giving up.
  private static final int MAX_HESSIANS = 5;
  private static final int MAX_IDLE_STEPS = 4;
  private static final int MAX_RECOVERIES = 3;

  /** A first trial moves no parameter by more than this many of its steps, or tenths of itself. */
  private static final double TRUST = 5;

  /** An undetermined parameter's error is at most this many times its step and size. */
  private static final double MAX_ERROR = 100;

  /** Noise is surveyed over this many probes, or half-steps. */
  private static final double SURVEY_SPAN = 2;

  private final Problem problem;
  private final Settings settings;
  private final double goal;
  private final Objective objective;
  private final Noise noise;
  private final Metric metric;
  private final Stencil stencil;
  private final Derivatives derivatives;
  private final Escape escape;
  private final double[] scales;

  private double[] point;
  private double value = Double.NaN;

  /** The running mean of the metric's relative changes. */
  private double drift;

  private double valueAtLastProgress;
  private boolean beganFlat;
  private boolean atWall;
  private int idleSteps;
  private int hessians;
  private int recoveries;

  private Migrad(
      Problem problem, Settings settings, Seed seed, double tolerance, boolean checkGradient) {
    this.problem = problem;
    this.settings = settings;
    goal = GOAL * tolerance * settings.errorDef();
    objective = new Objective(problem, settings.maxCalls());
    noise = new Noise(objective, settings, seed.noise());
    scales = problem.internalSteps();
    metric = new Metric(seed.inverseHessian(), scales, settings.errorDef());
    drift = metric.isSeeded() && seed.trusted() ? 0 : 1;
    stencil = new Stencil(problem, settings, objective, metric, noise, scales);
    derivatives =
        new Derivatives(settings, objective, metric, stencil, problem.gradient(), checkGradient);
    escape = new Escape(objective, settings.errorDef());
    point = problem.interiorPoint();
  }

  /**
   * Minimises until EDM &lt; 10⁻⁴ · tolerance · errorDef, or as far as FCN's noise allows.
   *
   * @param checkGradient whether to compare a supplied gradient with differences wherever there are
   *     some, and do without it if it is wrong
   */
  public static Fit run(
      Problem problem, Settings settings, Seed seed, double tolerance, boolean checkGradient) {
    Rounded rounded = new Rounded(problem);
    Migrad migrad =
        new Migrad(rounded.problem(), settings, rounded.convert(seed), tolerance, checkGradient);
    return rounded.restore(migrad.fit(), settings.errorDef());
  }

  /** Returns the tolerance that gives this goal for EDM. */
  static double toleranceFor(double goal, Settings settings) {
    return goal / (GOAL * settings.errorDef());
  }

  private Fit fit() {
    try {
      return result(minimise());
    } catch (OutOfCallsException e) {
      point = objective.lowestPoint();
      value = objective.lowest();
      return result(Status.OUT_OF_CALLS);
    }
  }

  private Status minimise() {
    value = objective.at(point);
    valueAtLastProgress = value;
    if (!Double.isFinite(value)) {
      return Status.NOT_FINITE;
    }
    start();
    Status status = null;
    while (status == null || hasReasonToGoOn(status)) {
      status = advance();
    }
    if (status == Status.CONVERGED) {
      polish();
    }
    return status;
  }

  /** Takes a step or checks the point, and returns null if there is more to do. */
  private @Nullable Status advance() {
    if (metric.edm() < reachableGoal() && !isAtSaddle()) {
      // A crease is one reason why the second derivatives can fail to settle.
      return wereProbesRough() || hessians == 2 ? descendCreasesOr(this::verify) : verify();
    }
    if (atWall) {
      atWall = false;
      return descendCreasesOr(() -> null);
    }
    if (idleSteps >= MAX_IDLE_STEPS || !step()) {
      return recover();
    }
    return Problem.isRunaway(point) ? Status.STALLED : null;
  }

  private boolean hasReasonToGoOn(Status status) {
    if (escapes(status)) {
      return true;
    }
    boolean noisier = status != Status.CONVERGED && noise.believeDeclared(value);
    if (noisier) {
      startAfresh();
    }
    return noisier;
  }

  /** Gets the first slopes, once the parameters that a limit would hold back have left it. */
  private void start() {
    if (!metric.isSeeded()) {
      value = escape.fromWithinErrors(point, value, scales, settings.errorDef());
    }
    derivatives.start(point, value);
    drift = Math.max(drift, derivatives.change());
    if (!metric.isSeeded()) {
      beganFlat = IntStream.range(0, point.length).anyMatch(stencil::isFlat);
      moveTo(escape.fromConcave(point, value, derivatives::isConcave, settings.errorDef()));
    }
  }

  /** Checks the end of a run, and starts afresh if a parameter can leave a limit or a plateau. */
  private boolean escapes(Status status) {
    boolean flat = status == Status.SINGULAR;
    if (!(flat || problem.hasLimits()) || Problem.isRunaway(point)) {
      return false;
    }
    double[] errors = Fit.errorsOf(metric.inverseHessian(), settings.errorDef());
    double significant = Noise.SIGNIFICANT * Math.max(goal, noise.level(value));
    return moveTo(escape.fromWithinErrors(point, value, errors, significant))
        || (flat && moveTo(escape.fromPlateaus(point, value, errors, significant)))
        || (noise.measured() > 0 && escapesJointly(errors, significant));
  }

  /** The joint search tries only a few points, so half the usual fall is beyond the noise. */
  private boolean escapesJointly(double[] errors, double significant) {
    JointEscape joint = new JointEscape(objective, noise, point, value);
    return moveTo(joint.run(errors, settings.errorDef(), significant / 2));
  }

  /** Takes FCN after a search that moves the point only to a lower one; returns whether it did. */
  private boolean moveTo(double newValue) {
    boolean moved = newValue < value;
    if (moved) {
      value = newValue;
      startAfresh();
    }
    return moved;
  }

  /**
   * Returns the goal, or the EDM that noise in the slopes gives by itself if that is more. Once
   * that has been tried in vain, a fall that the noise would hide is not worth seeking either, nor
   * a small one that lies within the probes, where FCN need not be a parabola.
   */
  private double reachableGoal() {
    double level = noise.level(value);
    double floor = (point.length + 4) * level * level / (2 * noise.sagitta(value));
    if (recoveries == 0 && hessians <= 1) {
      return Math.max(goal, floor);
    }
    double unresolved = Math.min(noise.sagitta(value), NEAR * settings.errorDef());
    return Math.max(Math.max(goal, floor), Math.max(3 * level, unresolved));
  }

  private boolean isAtSaddle() {
    for (int i = 0; i < point.length; i++) {
      if (derivatives.isConcave(i)) {
        return true;
      }
    }
    return false;
  }

  /** Makes one line search and updates the metric, or returns false if it finds nothing lower. */
  private boolean step() {
    double[] weights = new double[point.length];
    double bend = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = -metric.slopes[i];
      if (derivatives.isConcave(i)) {
        // The slope vanishes at a maximum, as it does at a limit; it is the curvature that leads.
        double least = Math.sqrt(settings.errorDef());
        weights[i] = Math.copySign(Math.max(least, Math.abs(weights[i])), weights[i]);
        bend += weights[i] * weights[i] / 2;
      }
    }
    double[] direction = Matrices.combine(weights, metric.axes);
    double slope = Matrices.dot(weights, metric.slopes);
    double first = firstTrial(direction);
    LineSearch search =
        new LineSearch(objective, point, value, direction, slope, noise.level(value));
    if (!(first > 0) || !search.run(first, bend, Noise.TOLERABLE * settings.errorDef())) {
      return false;
    }
    Matrices.add(point, search.distance(), direction);
    value = search.value();
    atWall = search.metWall();
    noteProgress();
    metric.noteStep(search.distance(), weights);
    learn();
    return true;
  }

  /** Keeps a step from leaping over the valley onto a plateau; the search goes on if FCN falls. */
  private double firstTrial(double[] direction) {
    double excess = 1;
    for (int j = 0; j < point.length; j++) {
      double trusted = TRUST * Math.max(scales[j], 0.1 * Math.abs(point[j]));
      if (problem.limitsOf(j).hasBoth()) {
        trusted = 1;
      } else if (metric.isSeeded()) {
        trusted = Double.POSITIVE_INFINITY;
      }
      excess = Math.max(excess, Math.abs(direction[j]) / trusted);
    }
    return 1 / excess;
  }

  private void noteProgress() {
    if (value < valueAtLastProgress - Math.max(noise.level(value), 0.01 * goal)) {
      if (value < valueAtLastProgress - Math.max(10 * noise.level(value), goal)) {
        hessians = 0;
        recoveries = 0;
        stencil.takeRoughness();
      }
      valueAtLastProgress = value;
      idleSteps = 0;
    } else {
      idleSteps++;
    }
  }

  /** Measures the slopes at the new point, and updates the metric. */
  private void learn() {
    if (!derivatives.areSupplied() && noise.forgetIfStale(value)) {
      noise.survey(point, value, SURVEY_SPAN, stencil.diagonal());
    }
    derivatives.follow(point, value, metric.edm() > NEAR * settings.errorDef());
    boolean hessianIsNext =
        metric.edm() < reachableGoal() && settings.strategy().level() > 0 && drift > 2 * SETTLED;
    // The second derivatives can use these probes if the axes stay as they are.
    if (!(hessianIsNext && derivatives.areProbed())) {
      drift = (drift + Math.max(derivatives.change(), metric.update())) / 2;
      derivatives.forgetProbes();
    }
  }

  /** Checks a point that passes the EDM test, and returns null if there is more to do. */
  private @Nullable Status verify() {
    if (derivatives.areRough()) {
      derivatives.probe(point, value);
      drift = Math.max(drift, derivatives.change());
      return null;
    }
    if (derivatives.areFinite() && derivatives.areConvex() && isMetricGoodEnough()) {
      return !derivatives.areSupplied() && areProbesNoisy() ? null : unlessOnCrease(converged());
    }
    Status status = hessians < MAX_HESSIANS ? verifyWithHessian() : unlessOnCrease(Status.SINGULAR);
    return status == null || derivatives.areFinite() ? status : Status.NOT_FINITE;
  }

  private @Nullable Status verifyWithHessian() {
    if (!derivatives.areProbed() || !derivatives.areConvex()) {
      derivatives.probe(point, value);
    }
    if (areProbesNoisy() || !measureHessian() || !(metric.edm() < reachableGoal())) {
      return null;
    }
    return unlessOnCrease(derivatives.areConvex() ? converged() : Status.SINGULAR);
  }

  /** On a cusp, short probes see a narrow valley in every direction, and so a tiny EDM. */
  private @Nullable Status unlessOnCrease(Status status) {
    boolean suspect =
        wereProbesRough()
            || status != Status.CONVERGED
            || (!derivatives.areSupplied() && areProbesSurprising() && stencil.isValleyWider());
    return suspect ? descendCreasesOr(() -> status) : status;
  }

  private boolean isMetricGoodEnough() {
    return switch (settings.strategy().level()) {
      // A metric is worthless if it began on a plateau, or before noise was noticed.
      case 0 -> drift < SETTLED || metric.isSeeded() || (noise.measured() == 0 && !beganFlat);
      case 1 -> drift < SETTLED;
      default -> false;
    };
  }

  private Status converged() {
    return noise.level(value) <= Noise.TOLERABLE * settings.errorDef()
        ? Status.CONVERGED
        : Status.STALLED;
  }

  /** Fits the metric to all second derivatives, and returns whether they can be relied on. */
  private boolean measureHessian() {
    hessians++;
    boolean reliable = metric.whiten(stencil.hessian()) < MAX_MAGNIFICATION;
    derivatives.forgetProbes();
    drift = reliable ? 0 : 1;
    if (!reliable) {
      derivatives.probe(point, value);
    }
    return reliable;
  }

  /** With a supplied gradient, rough probes have not misled the search. */
  private boolean wereProbesRough() {
    return stencil.takeRoughness() && !derivatives.areSupplied();
  }

  /** Curvatures that came out as a seed predicted are neither noise nor a cusp; others might be. */
  private boolean areProbesSurprising() {
    return !metric.isSeeded() || stencil.change() > SETTLED;
  }

  private boolean areProbesNoisy() {
    return areProbesSurprising() && findsMoreNoise(stencil.diagonal());
  }

  private boolean findsMoreNoise(double[] direction) {
    if (!noise.survey(point, value, SURVEY_SPAN, direction)) {
      return false;
    }
    derivatives.probe(point, value);
    drift = 1;
    idleSteps = 0;
    return true;
  }

  /** Looks for the reason why steps fail, and returns null if it is worth going on. */
  private @Nullable Status recover() {
    idleSteps = 0;
    if (recoveries++ >= MAX_RECOVERIES) {
      return metric.edm() < reachableGoal() ? Status.SINGULAR : Status.STALLED;
    }
    if (metric.edm() < reachableGoal() && !isAtSaddle()) {
      return null;
    }
    double[] direction = Matrices.combine(metric.slopes, metric.axes);
    double first = firstTrial(direction);
    Matrices.scale(direction, -first / 2);
    if (first > 0 && findsMoreNoise(direction)) {
      return null;
    }
    // With a supplied gradient, the search for creases would cost more than many steps.
    return derivatives.areSupplied() && recoveries == 1
        ? remeasure()
        : descendCreasesOr(this::remeasure);
  }

  private @Nullable Status remeasure() {
    derivatives.probe(point, value);
    measureHessian();
    return null;
  }

  /** Hands over to the descent along creases, or does the other thing if there are none here. */
  private @Nullable Status descendCreasesOr(Supplier<@Nullable Status> otherwise) {
    if (!derivatives.areFinite()) {
      return otherwise.get();
    }
    CreaseDescent.End end =
        new CreaseDescent(problem, settings, objective, point, value, goal, noise.level(value))
            .run()
            .orElse(null);
    if (end == null) {
      return otherwise.get();
    }
    point = end.point();
    value = end.value();
    double[][] inverseHessian = end.inverseHessian();
    if (end.status() == null) {
      startAfresh();
    } else if (inverseHessian != null) {
      metric.adopt(inverseHessian, end.edm());
    }
    stencil.takeRoughness();
    return end.status();
  }

  /** Forgets the metric after a move that it did not foresee. */
  private void startAfresh() {
    noteProgress();
    atWall = false;
    metric.reset();
    derivatives.probe(point, value);
    drift = 1;
  }

  /** The step that the slopes already describe costs one call, and often gains many digits. */
  private void polish() {
    if (!derivatives.areSupplied()
        && objective.hasCallsLeft()
        && metric.edm() > noise.level(value)) {
      double[] direction = Matrices.combine(metric.slopes, metric.axes);
      double lower = objective.along(point, -1, direction);
      if (lower < value && Double.isFinite(lower)) {
        Matrices.add(point, -1, direction);
        value = lower;
      }
    }
  }

  private Fit result(Status status) {
    double edm = derivatives.areFinite() ? metric.edm() : Double.NaN;
    boolean rejected = !derivatives.areSupplied() && problem.gradient() != null;
    Outcome outcome =
        new Outcome(status, value, edm, objective.calls(), noise.measured(), rejected);
    if (!derivatives.areFinite()) {
      return Fit.withoutErrors(problem, point, outcome);
    }
    metric.unfold(problem, point);
    double[][] inverse = metric.inverseHessian();
    double[] errors = Fit.errorsOf(inverse, settings.errorDef());
    if (status == Status.CONVERGED || (status == Status.OUT_OF_CALLS && derivatives.areConvex())) {
      return Fit.of(problem, point, errors, inverse, outcome);
    }
    for (int j = 0; j < errors.length; j++) {
      errors[j] = Math.min(errors[j], MAX_ERROR * (scales[j] + Math.abs(point[j])));
    }
    return Fit.of(problem, point, errors, null, outcome);
  }
}
