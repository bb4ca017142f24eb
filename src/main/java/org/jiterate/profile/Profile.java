package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.SharedBudget;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Bracket;
import org.jiterate.profile.fit.LineNoise;
import org.jiterate.profile.fit.Minimiser;
import org.jiterate.profile.fit.Origin;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.ProfileStart;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Sampler;
import org.jiterate.profile.fit.Wall;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.judge.Judge;
import org.jiterate.profile.search.Basin;
import org.jiterate.profile.search.JudgedFit;

/**
 * Answers one {@link Question} about one or two observables. It never throws for a search that
 * fails, must stop or meets a lower minimum: the points say so. Its last call is at the minimum.
 */
public final class Profile {
  private static final int MAX_REFINEMENTS = 4;

  /** χ² is far from a parabola if an end's rise is off the parabola's by this factor. */
  private static final double PARABOLIC = 1.5;

  /**
   * What a question has found out besides its answer.
   *
   * @param start the minimum from which χ² was measured; the search may have refined the given one
   * @param values the observables there
   * @param gradients their gradients in z, or NaN if the search did not get that far
   * @param lower the lower minimum that ended the search, if one did
   * @param isOffParabola whether χ² at any end is far from the parabola around the minimum
   */
  public record Result(
      Question.Reply reply,
      ProfileStart start,
      double[] values,
      double[][] gradients,
      List<Wall> walls,
      Optional<ProfilePoint> lower,
      boolean isOffParabola) {}

  private final SharedBudget budget;
  private final Minimiser minimiser;
  private final Question question;
  private final List<ProfileStart> minima;
  private final List<Basin> basins = new ArrayList<>();
  private final List<Sampler> samplers = new ArrayList<>();
  private Origin origin;
  private Optional<Sample> lower = Optional.empty();

  /**
   * Prepares a search that covers these minima. Each observable is finite at the first, the lowest.
   */
  public Profile(
      Question question,
      List<ProfileStart> minima,
      List<ToDoubleFunction<double[]>> observables,
      Calls calls,
      Minimiser minimiser) {
    this.question = question;
    this.minima = minima;
    this.minimiser = minimiser;
    budget = new SharedBudget(calls);
    origin = Origin.of(minima.get(0), new double[0], observables);
  }

  /**
   * Answers the question.
   *
   * @param seenLower the variable parameters of a lower minimum that an earlier question met
   * @param knownFval a value of FCN that the user has seen; no point above it is a new minimum
   * @throws IllegalArgumentException if FCN is not the function that was minimised
   */
  public Result ask(Optional<double[]> seenLower, double knownFval) {
    Question.Reply reply;
    try {
      budget.calls().stage("Lagrange start", 12L * origin.start().axes().length + 24);
      startFrom(origin.start());
      Workspace work = workspace(origin.start(), question.level(), false);
      origin =
          new Origin(
              LineNoise.confirmed(work), origin.terms(), origin.observables(), origin.values());
      lower = seenLower.map(work.sampler::at).filter(sample -> sample.chi2() < floor());
      reply = refining(knownFval);
    } catch (StoppedException stop) {
      reply = unanswered(lower.isPresent() ? Outcome.NEW_MINIMUM : Outcome.of(stop));
    }
    if (budget.calls().count() > 1) {
      budget.calls().last(origin.start().parameters());
    }
    return new Result(
        reply,
        origin.start(),
        origin.values(),
        Vectors.rows(origin.values().length, this::gradient),
        samplers.stream().flatMap(sampler -> sampler.walls().stream()).toList(),
        lower.map(sample -> new ProfilePoint(Outcome.NEW_MINIMUM, sample)),
        reply.points().stream().anyMatch(this::isOffParabola));
  }

  private double[] gradient(int observable) {
    double[][] axes = origin.start().axes();
    return basins.isEmpty()
        ? Vectors.filled(axes.length, Double.NaN)
        : Vectors.times(axes, basins.get(0).survey.model.gradients()[1 + observable]);
  }

  private boolean isOffParabola(ProfilePoint point) {
    double ratio =
        point.outcome().isFound()
            ? basins.get(0).parabola(point.sample()) / point.sample().chi2()
            : 1;
    return ratio > PARABOLIC || ratio < 1 / PARABOLIC;
  }

  /** On a kink or a plateau ITERATE stops a little high, and the search then starts again. */
  private Question.Reply refining(double knownFval) {
    for (int refinements = 0; lower.isEmpty(); refinements++) {
      try {
        return answer();
      } catch (Sampler.LowerPoint met) {
        descend(refinements < MAX_REFINEMENTS, knownFval);
      }
    }
    return unanswered(Outcome.NEW_MINIMUM);
  }

  private Question.Reply answer() {
    basins.clear();
    samplers.clear();
    if (origin.start().axes().length == 0) {
      return unanswered(Judge.withoutVariables());
    }
    basins.add(new Basin(workspace(origin.start(), question.level(), true), origin.sample()));
    Optional<Outcome> obstacle = basins.get(0).obstacle();
    if (obstacle.isPresent()) {
      return unanswered(obstacle.get());
    }
    for (ProfileStart other : minima.subList(1, minima.size())) {
      if (origin.start().riseTo(other.fval()) < question.highestMinimum()) {
        Workspace work = workspace(other, question.level(), true);
        basins.add(
            new Basin(work, work.sampler.of(other.centre(), Origin.call(other, budget.calls()))));
      }
    }
    return question.answer().apply(basins, budget);
  }

  /** Minimises from the lowest point seen, and makes that the origin if it only refines it. */
  private void descend(boolean mayRefine, double knownFval) {
    ProfileStart start = origin.start();
    Sample first =
        samplers.stream()
            .map(Sampler::lowest)
            .min(Comparator.comparingDouble(Sample::chi2))
            .orElseThrow();
    Workspace work = workspace(start, Math.min(1, question.level()), false);
    Sample lowest;
    try {
      budget.calls().stage("lower minimum", 20L * work.size);
      JudgedFit.ofChi2(work, first);
    } finally {
      lowest = work.sampler.lowest().chi2() < first.chi2() ? work.sampler.lowest() : first;
      lower = Optional.of(lowest);
    }
    double noise = work.chi2.noise(lowest);
    double fval = start.fval() + lowest.chi2() * start.quality().errorDef();
    double[] halfway = new Bracket(origin.sample(), lowest).middle();
    boolean isSlight = lowest.chi2() > -Origin.REFINEMENT - Noise.margin(noise);
    if (mayRefine
        && (fval >= knownFval
            || (isSlight
                && work.sampler.at(halfway).chi2() <= Origin.LOWER + Noise.margin(noise)))) {
      startFrom(start.movedTo(lowest.at(), fval, start.axes()).with(fval, start.axes(), noise));
      lower = Optional.empty();
    }
  }

  private void startFrom(ProfileStart start) {
    Answer fcn = Origin.call(start, budget.calls());
    origin =
        Origin.of(
            start.with(fcn.value(), start.axes(), start.quality().noise()),
            fcn.terms(),
            origin.observables());
  }

  /** Returns the χ² below which a point counts as lower than the minimum. */
  private double floor() {
    double noise =
        Math.max(origin.start().quality().noise(), Noise.rounding(origin.start().riseTo(0)));
    return -Origin.LOWER * Math.min(1, question.level()) - Noise.margin(noise);
  }

  private Workspace workspace(ProfileStart start, double level, boolean watchesForLower) {
    Sampler sampler =
        new Sampler(budget, origin, level, watchesForLower ? floor() : Double.NEGATIVE_INFINITY);
    samplers.add(sampler);
    return new Workspace(sampler, minimiser, start, level);
  }

  private Question.Reply unanswered(Outcome outcome) {
    return new Question.Reply(
        question.unanswered().apply(new ProfilePoint(outcome, lower.orElse(origin.sample()))));
  }
}
