package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.PredictorStep.Stop;

/**
 * Follows the profile to one end by a predictor-corrector method. The predictor steps to the level,
 * a constrained fit at that x brings χ² down again, and so on until the fit gives nothing back. The
 * {@link Judge} then hears the claim, and may send the search on from a better point.
 */
final class Continuation {
  private static final int MAX_ROUNDS = 100;

  /** The search ends at this many failed fits, steps into a wall, or rounds that gain nothing. */
  private static final int MAX_SETBACKS = 4;

  /** While χ² is short of the level, steps and fits may be off by this share of the gap. */
  private static final double ROUGH = 0.03;

  /** The last step meets the level to this share of the resolution, or twice the noise. */
  private static final double LEVEL_TOLERANCE = 1e-5;

  /** The quadratic term is this many times as curved as the profile seems to be. */
  private static final double STIFFNESS = 4;

  /** It rises by at most this many levels over the whole range, lest the rounding of x show. */
  private static final double STIFFEST = 1e7;

  /** A fit that leaves more than this share of the last gap shows that the valley bends. */
  private static final double SLOW = 0.5;

  /** The profile is level for good if χ² stands still while x grows by this factor. */
  private static final double RUNAWAY = 300;

  /** An end is claimed, and a sketch ends, only after a fit within this share of the level. */
  private static final double NEAR_LEVEL = 0.1;

  private static final int SKETCH_ROUNDS = 20;

  private final EndProblem problem;
  private final Workspace work;
  private final Judge judge;

  /** The fits so far, in the order of x. */
  private final List<Sample> knots = new ArrayList<>();

  private LocalModel knot;
  private Lagrangian objective;
  private double slope;
  private boolean converged;
  private boolean slow;
  private int setbacks;
  private Failure failure = Failure.NO_PROGRESS;

  Continuation(EndProblem problem) {
    this.problem = problem;
    work = problem.work();
    judge = new Judge(work);
    knot = problem.minimum();
    objective = problem.cost();
    knots.add(knot.sample());
  }

  /** Searches from the minimum. */
  End run() {
    return from(predict());
  }

  /** Follows the profile roughly to the level, with no claim and no judge; returns the last fit. */
  LocalModel sketch() {
    for (int round = 0; round < SKETCH_ROUNDS && setbacks < MAX_SETBACKS; round++) {
      PredictorStep step = predict();
      if (step.stop() == Stop.NEW_LIMIT) {
        advance(step);
      } else if (step.stop() == Stop.UNBOUNDED || !gains(step)) {
        break;
      } else {
        correct(step, true);
        if (problem.gap(knot.sample()) < NEAR_LEVEL * work.level) {
          break;
        }
      }
    }
    return knot;
  }

  private boolean gains(PredictorStep step) {
    return problem.x(step.sample()) - problem.x(knot.sample())
        > problem.negligibleGain(knot.sample());
  }

  /** Searches from an allowed point, where the minimum's metric may be of little use. */
  End runFrom(Sample start) {
    work.markRough();
    work.resolve(work.level);
    correct(new PredictorStep(start, Stop.LEVEL, 2 * work.level / problem.reach(start)), false);
    return run();
  }

  private End from(PredictorStep first) {
    PredictorStep step = first;
    for (int round = 0; round < MAX_ROUNDS && setbacks < MAX_SETBACKS; round++) {
      Optional<End> end = advance(step);
      if (end.isPresent()) {
        return end.get();
      }
      step = predict();
    }
    return stopped();
  }

  private Optional<End> advance(PredictorStep step) {
    boolean gains = gains(step);
    return switch (step.stop()) {
      case UNBOUNDED -> Optional.of(new End(Outcome.UNBOUNDED, step.sample(), 0));
      case OBSERVABLE_JUMPS -> Optional.of(here(step.sample()).failed(Failure.OBSERVABLE_JUMPS));
      case NEW_LIMIT -> {
        Sample within = work.sampler.at(work.bounds().clamp(knot.at().clone()));
        knot = Gradients.at(work, objective, within, work.startMetric);
        converged = false;
        yield Optional.empty();
      }
      case WALL, UNDEFINED -> {
        setBack(step.stop() == Stop.WALL ? Failure.SLANTED_WALL : Failure.UNDEFINED);
        yield gains ? goOn(step) : Optional.of(here(knot.sample()).failed(failure));
      }
      case SHORT -> gains ? goOn(step) : Optional.of(stopped());
      case LEVEL -> isOnProfile(step.sample()) ? claimFound(step.sample()) : goOn(step);
    };
  }

  private Optional<End> goOn(PredictorStep step) {
    correct(step, true);
    return runsAway()
        ? Optional.of(new End(Outcome.UNBOUNDED, knot.sample(), 0))
        : Optional.empty();
  }

  private PredictorStep predict() {
    double gap = problem.gap(knot.sample());
    double finest =
        Math.max(
            LEVEL_TOLERANCE * work.resolution(), 2 * work.noise(Lagrangian.CHI2, knot.sample()));
    boolean isLast = converged && gap * gap < 8 * tolerance() * work.resolution();
    Predictor predictor =
        new Predictor(problem, knot, isLast ? finest : Math.max(finest, ROUGH * Math.abs(gap)));
    PredictorStep step = predictor.alongTangent();
    List<Sample> latest = knots.subList(Math.max(0, knots.size() - 3), knots.size());
    if (gap < 0 && step.stop() != Stop.LEVEL && knots.size() > 1) {
      return predictor.alongCurve(latest);
    }
    if (slow && gap > 0 && !isLast && knots.size() > 1) {
      step = farther(step, predictor.alongCurve(latest));
    }
    if (slow
        && step.stop() != Stop.UNBOUNDED
        && knot.sample().chi2() - latest.get(0).chi2() < ROUGH * gap) {
      step = farther(step, predictor.alongParameter());
    }
    return step;
  }

  private PredictorStep farther(PredictorStep step, PredictorStep other) {
    if (step.stop() == Stop.UNBOUNDED || step.stop() == Stop.NEW_LIMIT) {
      return step;
    }
    boolean better =
        switch (other.stop()) {
          case UNBOUNDED, NEW_LIMIT -> true;
          case LEVEL, SHORT -> problem.x(other.sample()) > problem.x(step.sample());
          default -> false;
        };
    return better ? other : step;
  }

  /** Fits at the step's x, with the multiplier that best balances the gradients there. */
  private void correct(PredictorStep step, boolean continues) {
    Sample sample = step.sample();
    double gapBefore = problem.gap(knot.sample());
    double length = Math.abs(problem.x(sample) - problem.x(knot.sample()));
    double reach = Math.max(problem.reach(sample), length);
    double expected = Math.min(step.slope(), Math.max(10 * slope, 10 * work.level / reach));
    LocalModel model =
        Gradients.at(
            work,
            problem.objective(sample, expected, Double.POSITIVE_INFINITY),
            sample,
            knot.metric());
    // Where x levels off, the profile can only have become steeper.
    double estimate =
        Math.max(leastSquaresSlope(model).orElse(expected), step.stop() == Stop.SHORT ? slope : 0);
    work.resolve(Math.max(estimate * reach / 2, Math.abs(gapBefore)));
    // The chord bounds the slopes, which are overstated on a plateau and off the floor of a valley.
    double steepest = STIFFNESS * Math.abs(gapBefore) / length;
    double before = slope > steepest ? steepest : slope;
    double bend = Math.abs(estimate - before) * reach * reach / Math.max(length, reach / 100);
    double curvature =
        Math.min(
            STIFFEST * work.level,
            Math.max(Math.max(bend, estimate * reach) / 2, work.resolution()));
    double bound = Math.max(0, slope) + steepest;
    objective =
        problem.objective(
            sample, estimate > bound ? bound : estimate, reach / Math.sqrt(STIFFNESS * curvature));
    if (continues && model.isFinite() && length > 0) {
      model = objective.updated(knot, model);
    }
    fit(model);
    slow = problem.gap(knot.sample()) > SLOW * gapBefore;
  }

  private Optional<Double> leastSquaresSlope(LocalModel model) {
    int[] held = Vectors.where(work.size, i -> work.bounds().distanceToLimit(model.at(), i) == 0);
    Metric metric = problem.cost().metric(model).triangular(held);
    double[] ofCost = metric.slopes(problem.cost().gradient(model));
    double[] ofX = metric.slopes(model.gradient(problem.weights()));
    Arrays.fill(ofX, 0, held.length, 0);
    double length = Vectors.safeNorm(ofX);
    double estimate = Vectors.dot(ofCost, Vectors.scaled(1 / length, ofX)) / length;
    boolean isFree =
        length > 1e-6 * Vectors.safeNorm(metric.slopes(model.gradient(problem.weights())));
    return isFree && estimate > 0 && Double.isFinite(estimate)
        ? Optional.of(estimate)
        : Optional.empty();
  }

  private void fit(LocalModel start) {
    ConstrainedFit fit =
        new ConstrainedFit(work, objective, start)
            .toWithin(at -> Math.max(work.tolerance(objective, at), ROUGH * problem.gap(at)));
    boolean success = fit.minimise();
    if (!success) {
      setBack(fit.failure());
    }
    if (!fit.model().isFinite()) {
      setbacks = MAX_SETBACKS;
      return;
    }
    knot = fit.model();
    Sample sample = knot.sample();
    QuadraticStep newton = QuadraticStep.of(objective, knot, work.bounds());
    // A stiff term turns a small miss in x into a large one in λ, so Newton's step is counted in.
    double[] values =
        Vectors.plus(
            sample.values(),
            1,
            Vectors.times(knot.gradients(), Vectors.plus(newton.to(), -1, knot.at())));
    slope = -objective.lastMultiplier(new Sample(newton.to(), values, sample.terms()));
    work.resolve(Math.max(slope * problem.reach(sample) / 2, Math.abs(problem.gap(sample))));
    double edm = newton.edm();
    converged = success && (edm < tolerance() || ROUGH * problem.gap(sample) < tolerance());
    knots.removeIf(earlier -> problem.x(earlier) >= problem.x(sample) || problem.gap(earlier) < 0);
    knots.add(sample);
  }

  /** Returns whether a step has followed the profile's slope, so that a fit would gain nothing. */
  private boolean isOnProfile(Sample sample) {
    double rise = problem.cost().at(sample) - problem.cost().at(knot.sample());
    double gain = problem.x(sample) - problem.x(knot.sample());
    double noise = work.noise(Lagrangian.CHI2, sample);
    return converged
        && Math.abs(problem.gap(knot.sample())) < NEAR_LEVEL * work.level
        && Math.abs(problem.gap(sample)) <= Math.max(tolerance(), 2 * noise) + ROUGH * tolerance()
        && Math.abs(rise - slope * gain) <= 2 * tolerance();
  }

  private Optional<End> claimFound(Sample sample) {
    End end = new End(Outcome.FOUND, sample, slope);
    Optional<LocalModel> beyond = FarSide.lowerThan(problem, objective, knot, knots);
    if (beyond.isPresent()) {
      knots.clear();
      knots.add(knot.sample());
      fit(beyond.get());
      return Optional.empty();
    }
    Judge.Verdict verdict = judge.ofMinimum(objective, knot);
    if (verdict.lower().isPresent()) {
      fit(verdict.lower().get());
      return Optional.empty();
    }
    Optional<Failure> doubt =
        judge.ofCrossing(objective, sample, slope * problem.reach(sample) / 2);
    return Optional.of(doubt.or(verdict::failure).map(end::failed).orElse(end));
  }

  /** The search gets no farther; whether x has an extreme here is for the judge to say. */
  private End stopped() {
    Sample last =
        knots.stream()
            .filter(k -> problem.gap(k) >= 0)
            .reduce((a, b) -> b)
            .orElse(problem.minimum().sample());
    return judge
        .ofExtremum(problem, last)
        .map(outcome -> new End(outcome, last, slope))
        .orElse(here(last).failed(failure));
  }

  private boolean runsAway() {
    Sample last = knot.sample();
    int[] far = Vectors.where(work.size, i -> work.travel(last.at(), i) > RUNAWAY);
    double[] ofX = knot.gradient(problem.weights());
    boolean farOut =
        Arrays.stream(far).allMatch(i -> isOpenAhead(last, i))
            && Arrays.stream(far)
                .anyMatch(
                    i -> Math.abs(ofX[i]) * work.scale(last.at(), i) > ROUGH * problem.reach(last));
    return farOut
        && slope * problem.reach(last) < problem.gap(last)
        && knots.stream()
            .skip(1)
            .anyMatch(
                earlier ->
                    problem.reach(last) > RUNAWAY * problem.reach(earlier)
                        && last.chi2() - earlier.chi2() < ROUGH * problem.gap(last));
  }

  private boolean isOpenAhead(Sample sample, int parameter) {
    double sign = Math.signum(sample.at()[parameter] - work.start.centre()[parameter]);
    double[] ahead = Vectors.scaled(sign, Vectors.unit(work.size, parameter));
    return Double.isInfinite(work.bounds().reach(sample.at(), ahead));
  }

  private void setBack(Failure cause) {
    setbacks++;
    failure = cause;
  }

  private double tolerance() {
    return work.tolerance(objective, knot.sample());
  }

  private End here(Sample sample) {
    return new End(Outcome.NOT_CONVERGED, sample, slope);
  }
}
