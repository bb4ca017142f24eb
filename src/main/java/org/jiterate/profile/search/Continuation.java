package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Gradients;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.QuadraticStep;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.WallSearch;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.judge.Claim;
import org.jiterate.profile.judge.Judge;
import org.jiterate.profile.judge.Ruling;
import org.jiterate.profile.search.PathEnd.Stop;

/**
 * Follows the profile to one end by a predictor-corrector method. The predictor steps to the level,
 * a constrained fit at that x brings χ² down again, and so on until the fit gives nothing back. The
 * {@link Judge} then hears the claim, and may send the search on from a better point.
 */
public final class Continuation {
  private static final int MAX_ROUNDS = 100;
  private static final int SKETCH_ROUNDS = 20;

  /** The search ends at this many failed fits or steps into a wall. */
  private static final int MAX_SETBACKS = 4;

  /** While χ² is short of the level, steps and fits may be off by this share of the gap. */
  private static final double ROUGH = 0.03;

  /** The last step meets the level to this share of the resolution, or twice the noise. */
  private static final double LEVEL_TOLERANCE = 1e-5;

  /** The quadratic term is this many times as curved as the profile seems to be. */
  private static final double STIFFNESS = 4;

  /** While x is linear to this share of a step, the term is narrower by the second factor. */
  private static final double LINEAR = 0.01;

  private static final double TIGHT = 0.15;

  /** It rises by at most this many levels over the whole range, lest the rounding of x show. */
  private static final double STIFFEST = 1e7;

  /** An end is claimed, and a sketch ends, only after a fit within this share of the level. */
  private static final double NEAR_LEVEL = 0.1;

  private final EndProblem problem;
  private final Workspace work;

  /** The fits so far, in the order of x. */
  private final List<Sample> knots = new ArrayList<>();

  private LocalModel knot;
  private Lagrangian objective;
  private double slope;
  private double width;
  private boolean converged;
  private boolean hasCrossedOver;
  private int setbacks;
  private Outcome failure = Outcome.NO_PROGRESS;

  /** Prepares a search that has only the minimum to go on. */
  public Continuation(EndProblem problem) {
    this.problem = problem;
    work = problem.work();
    knot = problem.minimum();
    objective = problem.cost();
    knots.add(knot.sample());
  }

  /** Searches from the minimum. */
  public ProfilePoint run() {
    return runUntil(fit -> false).orElseThrow();
  }

  /** Searches from an allowed point, where the minimum's metric may be of little use. */
  ProfilePoint runFrom(Sample start) {
    work.isRough = true;
    work.resolve(work.level);
    correct(start, false);
    return run();
  }

  /** Searches from another start, unless and until a fit shows that it leads nowhere new. */
  Optional<ProfilePoint> runFrom(Sample start, Predicate<Sample> leadsToKnownEnd) {
    work.resolve(work.level);
    correct(start, false);
    return runUntil(leadsToKnownEnd);
  }

  private Optional<ProfilePoint> runUntil(Predicate<Sample> isPointless) {
    for (int round = 0; round < MAX_ROUNDS && setbacks < MAX_SETBACKS; round++) {
      if (isPointless.test(knot.sample())) {
        return Optional.empty();
      }
      Optional<ProfilePoint> end = advance(predict());
      if (end.isPresent()) {
        return end;
      }
    }
    return Optional.of(stopped());
  }

  /** Follows the profile roughly to the level, with no claim and no judge; returns the last fit. */
  public LocalModel sketch() {
    for (int round = 0;
        round < SKETCH_ROUNDS && setbacks < MAX_SETBACKS && gap() >= NEAR_LEVEL * work.level;
        round++) {
      PathEnd step = predict();
      if (step.stop() == Stop.NEW_LIMIT) {
        knot = WallSearch.within(objective, knot);
      } else if (step.outcome().isUnbounded() || !gains(step.sample())) {
        break;
      } else {
        correct(step.sample(), true);
      }
    }
    return knot;
  }

  private Optional<ProfilePoint> advance(PathEnd step) {
    Sample sample = step.sample();
    switch (step.stop()) {
      case NEW_LIMIT -> {
        knot = WallSearch.within(objective, knot);
        converged = false;
        return Optional.empty();
      }
      case AT_LEVEL -> {
        if (isOnProfile(sample)) {
          return claimFound(sample);
        }
      }
      case FALLS_SHORT -> {
        if (!gains(sample)) {
          return Optional.of(stopped());
        }
      }
      case BLOCKED -> {
        setBack(step.outcome());
        if (!gains(sample)) {
          return end(failure, knot.sample());
        }
      }
      case FINAL -> {
        return end(step.outcome(), sample);
      }
    }
    correct(sample, true);
    return claimRunaway();
  }

  private PathEnd predict() {
    double finest = Math.max(LEVEL_TOLERANCE * work.resolution, 2 * work.chi2.noise(knot.sample()));
    boolean isLast = converged && gap() * gap() < 8 * tolerance() * work.resolution;
    Predictor predictor =
        new Predictor(problem, knot, isLast ? finest : Math.max(finest, ROUGH * Math.abs(gap())));
    PathEnd step = predictor.alongTangent();
    if (knots.size() < 2 || step.outcome().isUnbounded()) {
      return step;
    }
    if (gap() < 0) {
      return step.stop() == Stop.AT_LEVEL ? step : predictor.backTo(knots.get(knots.size() - 2));
    }
    boolean isLevel =
        knot.sample().chi2() - knots.get(Math.max(0, knots.size() - 3)).chi2() < ROUGH * gap();
    return isLevel && step.stop() != Stop.NEW_LIMIT ? predictor.alongParameterOr(step) : step;
  }

  /** Fits at a sample's x, with the multiplier that best balances the gradients there. */
  private void correct(Sample sample, boolean continues) {
    double length = Math.abs(problem.x(sample) - problem.x(knot.sample()));
    double reach = Math.max(problem.reach(sample), length);
    // A parabola through the sample has this slope; on a plateau χ² is no guide, so it has a floor.
    double height = continues ? Math.max(sample.chi2(), ROUGH * work.level) : work.level;
    double expected = Math.max(slope, 2 * height / reach);
    LocalModel model =
        Gradients.at(
            problem.objective(sample, expected, Double.POSITIVE_INFINITY), sample, knot.metric());
    double estimate = leastSquaresSlope(model).orElse(expected);
    work.resolve(Math.max(estimate * reach / 2, Math.abs(gap())));

    // Holding x tightly keeps a new start on its hill, and straightens a valley unless x is bent.
    double linear = Vectors.dot(model.gradient(problem.weights()), knot.sample().stepTo(sample));
    boolean holdsTightly = !continues || Math.abs(linear - length) < LINEAR * length;
    width = penaltyWidth(estimate, length, reach, holdsTightly);
    double lambda =
        multiplierAt(estimate, length, continues ? height / reach : Double.POSITIVE_INFINITY);
    objective = problem.objective(sample, lambda, holdsTightly ? TIGHT * width : width);
    fit(continues && model.isFinite() && length > 0 ? objective.updated(knot, model) : model);
  }

  /**
   * Returns −λ, which at the minimum of F is the profile's slope dχ²/dx. The gradients overstate
   * that on a plateau and off the floor of a valley, and too great a λ would teach the metric the
   * curvature of x in place of that of χ². So there are two bounds. One is the last slope plus
   * 4·gap/Δx, twice what a parabola would add that rose to the level within the step Δx. The other
   * is twice the last slope or, if that is more, 4 times the chord from the minimum, as on a
   * quartic.
   */
  private double multiplierAt(double estimatedSlope, double length, double chord) {
    double byGap = Math.max(0, slope) + 4 * Math.abs(gap()) / length;
    double byChord = Math.max(2 * slope, 4 * chord);
    return Math.min(estimatedSlope > byGap ? byGap : estimatedSlope, byChord);
  }

  /**
   * Returns the w of the term ((x − t)/w)². F has a minimum if the term is more curved than the
   * profile is concave. If the profile's curvature adds the rise c over the reach r, w = r/√(4c).
   * That c is −½r²·Δslope/Δx by the last step, or ½r·slope as on a parabola, whichever is more. A
   * steep rise of the slope counts too unless x is held tightly, or the fit would slide back.
   */
  private double penaltyWidth(
      double estimatedSlope, double length, double reach, boolean holdsTightly) {
    double step = Math.max(length, reach / 100);
    double bend = holdsTightly ? slope - estimatedSlope : Math.abs(slope - estimatedSlope);
    double byLastStep = bend * reach * reach / step / 2;
    double asOnAParabola = estimatedSlope * reach / 2;
    double rise = Math.max(Math.max(byLastStep, asOnAParabola), work.resolution);
    return reach / Math.sqrt(STIFFNESS * Math.min(STIFFEST * work.level, rise));
  }

  private OptionalDouble leastSquaresSlope(LocalModel model) {
    int[] held = Vectors.where(work.size, i -> work.bounds.isOn(model.at(), i));
    double[][] axes = Bases.triangularIn(held, problem.cost().metric(model).axes);
    double[] ofX = Vectors.times(axes, model.gradient(problem.weights()));
    double whole = Vectors.safeNorm(ofX);
    Arrays.fill(ofX, 0, held.length, 0);
    double[] ofCost = Vectors.times(axes, problem.cost().gradient(model));
    double estimate = Vectors.dot(ofCost, Vectors.normalised(ofX)) / Vectors.safeNorm(ofX);
    boolean isFree = Vectors.safeNorm(ofX) > 1e-6 * whole;
    return isFree && estimate > 0 && Double.isFinite(estimate)
        ? OptionalDouble.of(estimate)
        : OptionalDouble.empty();
  }

  private void fit(LocalModel start) {
    ConstrainedFit fit = new ConstrainedFit(objective, start);
    boolean success = fit.minimise(at -> ROUGH * problem.gap(at));
    if (!success) {
      setBack(fit.failure);
    }
    if (!fit.model.isFinite()) {
      setbacks = MAX_SETBACKS;
      return;
    }
    knot = fit.model;
    Sample sample = knot.sample();
    QuadraticStep newton = objective.newton(knot);
    slope = objective.slopeOfProfile(knot, newton);
    knots.removeIf(earlier -> problem.x(earlier) >= problem.x(sample) || problem.gap(earlier) < 0);
    knots.add(sample);
    work.resolve(
        Math.max(Math.min(slope / 2, leastChord(sample)) * problem.reach(sample), Math.abs(gap())));
    if (!judge().isAboveNoise(sample)) {
      setBack(Outcome.TOO_NOISY);
    }
    converged = success && Math.min(newton.edm(), ROUGH * gap()) < tolerance();
  }

  /**
   * Far out, on the side of a narrow valley, λ can be anything, but chords show if the profile is
   * flat.
   */
  private double leastChord(Sample last) {
    double least = slope;
    double lowest = last.chi2();
    for (int k = knots.size() - 1; k >= 0 && work.travel(last) > 2; k--) {
      double length = problem.x(last) - problem.x(knots.get(k));
      // A fit that is above a later one was not on the profile.
      if (knots.get(k).chi2() <= lowest + tolerance() && length > ROUGH * problem.reach(last)) {
        least = Math.min(least, (last.chi2() - knots.get(k).chi2()) / length);
      }
      lowest = Math.min(lowest, knots.get(k).chi2());
    }
    return least;
  }

  /** Returns whether a step has followed the profile's slope, so that a fit would gain nothing. */
  private boolean isOnProfile(Sample sample) {
    double rise = problem.cost().at(sample) - problem.cost().at(knot.sample());
    double gain = problem.x(sample) - problem.x(knot.sample());
    return converged
        && Math.abs(gap()) < Math.max(NEAR_LEVEL * work.resolution, tolerance())
        && Math.abs(problem.gap(sample)) <= (1 + ROUGH) * tolerance()
        && Math.abs(rise - slope * gain) <= 2 * tolerance();
  }

  private Optional<ProfilePoint> claimFound(Sample sample) {
    Optional<LocalModel> beyond =
        hasCrossedOver ? Optional.empty() : FarSide.lowerThan(problem, objective, knot, knots);
    if (beyond.isPresent()) {
      hasCrossedOver = true;
      fit(beyond.get());
      return Optional.empty();
    }
    // A tight term would bar every move of one parameter alone, and so hide dips and kinks.
    objective = problem.objective(knot.sample(), slope, width);
    Ruling ruling =
        judge().hear(new Claim.Crossing(problem.statement(), sample, knot, slope, width));
    if (ruling instanceof Ruling.Refuted refuted) {
      work.adopt(refuted.learned());
      fit(refuted.witness());
      return Optional.empty();
    }
    return ruling instanceof Ruling.Confirmed confirmed
        ? Optional.of(end(confirmed, sample))
        : end(ruling.outcome(), sample);
  }

  /** The search gets no farther; whether x has an extreme here is for the judge to say. */
  private ProfilePoint stopped() {
    Sample last =
        knots.stream()
            .filter(k -> problem.gap(k) >= 0)
            .reduce(problem.minimum().sample(), (a, b) -> b);
    return judge().hear(new Claim.Extreme(problem.statement(), last))
            instanceof Ruling.Confirmed confirmed
        ? end(confirmed, last)
        : problem.end(failure, last, slope, 0);
  }

  /** A profile whose slope would not lead to the level in as far again may never get there. */
  private Optional<ProfilePoint> claimRunaway() {
    boolean isLevel = slope * problem.reach(knot.sample()) < gap();
    Claim.Runaway claim = new Claim.Runaway(problem.statement(), List.copyOf(knots), knot);
    return isLevel && judge().hear(claim) instanceof Ruling.Confirmed confirmed
        ? Optional.of(end(confirmed, knot.sample()))
        : Optional.empty();
  }

  private Judge judge() {
    return new Judge(work.conditions());
  }

  private boolean gains(Sample sample) {
    return problem.x(sample) - problem.x(knot.sample()) > problem.negligibleGain(knot.sample());
  }

  private void setBack(Outcome cause) {
    setbacks++;
    failure = cause;
  }

  private double gap() {
    return problem.gap(knot.sample());
  }

  private double tolerance() {
    return objective.tolerance(knot.sample());
  }

  private Optional<ProfilePoint> end(Outcome outcome, Sample sample) {
    return Optional.of(problem.end(outcome, sample, outcome.isUnbounded() ? 0 : slope, 0));
  }

  private ProfilePoint end(Ruling.Confirmed ruling, Sample sample) {
    Outcome outcome = ruling.outcome();
    return problem.end(outcome, sample, outcome.isUnbounded() ? 0 : slope, ruling.precision());
  }
}
