package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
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
import org.jiterate.profile.minima.MinimaHint;
import org.jiterate.profile.search.Basin;
import org.jiterate.profile.search.JudgedFit;

/**
 * Answers one {@link Question} about one or two observables. It never throws for a search that
 * fails, must stop or meets a lower minimum: the points say so. Its last call is at the minimum.
 */
public final class Profile {
  private static final int MAX_REFINEMENTS = 4;

  /**
   * A fall of this much χ², or of levels if that is less, moves an end by up to 0.5% of its offset.
   */
  private static final double NOTABLE_FALL = 0.01;

  /**
   * What a question has found out besides its answer.
   *
   * @param start the minimum from which χ² was measured; the search may have refined the given one
   * @param values the observables there
   * @param gradients their gradients in z, or NaN if the search did not get that far
   * @param lower the lower minimum that ended the search, if one did
   * @param slightlyLower another minimum that is lower by too little to end it
   * @param isOffParabola whether χ² at any end is far from the parabola around the minimum
   */
  public record Result(
      Question.Reply reply,
      ProfileStart start,
      double[] values,
      double[][] gradients,
      List<Wall> walls,
      Optional<ProfilePoint> lower,
      Optional<Sample> slightlyLower,
      boolean isOffParabola) {}

  private final Memory memory;
  private final Memory.Snapshot known;
  private final SharedBudget budget;
  private final Minimiser minimiser;
  private final Question question;
  private final List<ProfileStart> minima;
  private final List<Basin> basins = new ArrayList<>();
  private final List<Sampler> samplers = new ArrayList<>();
  private Origin origin;
  private Optional<Sample> lower = Optional.empty();
  private Optional<Sample> slightlyLower = Optional.empty();

  /**
   * Prepares a search that covers these minima. Each observable is finite at the first, the lowest.
   */
  public Profile(
      Question question,
      List<ProfileStart> minima,
      List<ToDoubleFunction<double[]>> observables,
      Calls calls,
      Minimiser minimiser,
      Memory memory) {
    this.memory = memory;
    known = memory.snapshot();
    this.question = question;
    this.minima = minima;
    this.minimiser = minimiser;
    budget = new SharedBudget(calls);
    origin = Origin.of(lowestKnown(minima.get(0)), new double[0], observables);
  }

  /** Returns the start, or its refinement by an earlier question if that matters at this level. */
  private ProfileStart lowestKnown(ProfileStart given) {
    return known
        .refinement()
        .filter(refinement -> Arrays.equals(refinement.given(), given.centre()))
        .map(Memory.Refinement::refined)
        .filter(
            refined ->
                isNotablyBelow(
                    question.level(), given.riseTo(refined.fval()), refined.quality().noise()))
        .orElse(given);
  }

  /**
   * Answers the question.
   *
   * @param knownFval a value of FCN that the user has seen; no point above it is a new minimum
   * @throws IllegalArgumentException if FCN is not the function that was minimised
   */
  public Result ask(double knownFval) {
    Question.Reply reply;
    try {
      budget.calls().stage("Lagrange start", 12L * origin.start().axes().length + 24);
      startFrom(origin.start());
      Workspace work = workspace(origin.start(), question.level(), false);
      origin =
          new Origin(
              LineNoise.confirmed(work), origin.terms(), origin.observables(), origin.values());
      lower =
          known
              .lower()
              .map(visit -> work.sampler.at(visit.at()))
              .filter(sample -> sample.chi2() < floor());
      tolerateIfSlight();
      reply = refining(knownFval);
    } catch (StoppedException stop) {
      reply = unanswered(lower.isPresent() ? Outcome.NEW_MINIMUM : Outcome.of(stop));
    }
    if (budget.calls().count() > 1) {
      budget.calls().last(origin.start().parameters());
    }
    remember(reply);
    return new Result(
        reply,
        origin.start(),
        origin.values(),
        Vectors.rows(origin.values().length, this::gradient),
        samplers.stream().flatMap(sampler -> sampler.walls().stream()).toList(),
        lower.map(sample -> new ProfilePoint(Outcome.NEW_MINIMUM, sample)),
        slightlyLower,
        !basins.isEmpty()
            && reply.points().stream()
                .anyMatch(end -> MinimaHint.isOffParabola(basins.get(0), end)));
  }

  private void remember(Question.Reply reply) {
    ProfileStart start = origin.start();
    lower
        .or(() -> slightlyLower)
        .ifPresent(sample -> memory.sawLower(sample.at(), start.fvalAt(sample.chi2())));
    if (!Arrays.equals(start.centre(), minima.get(0).centre())) {
      memory.sawRefined(minima.get(0), start);
    }
    List<Sample> witnesses =
        basins.stream().flatMap(basin -> basin.work.sampler.witnesses.stream()).toList();
    List<Sample> answer = new ArrayList<>();
    Stream.concat(reply.points().stream(), reply.outlines().stream().flatMap(List::stream))
        .distinct()
        .map(ProfilePoint::sample)
        .filter(point -> point.chi2() >= floor())
        .forEach(answer::add);
    // An end can be a little above the level, so the farthest points within it are kept too.
    for (int observable = 0; observable < origin.values().length; observable++) {
      int quantity = 1 + observable;
      Comparator<Sample> byValue = Comparator.comparingDouble(sample -> sample.values()[quantity]);
      witnesses.stream().min(byValue).ifPresent(answer::add);
      witnesses.stream().max(byValue).ifPresent(answer::add);
    }
    memory.keepAnswer(start, answer);
    memory.keepFarOut(start, witnesses);
  }

  /** Returns the remembered points within the level, with the observables there. */
  private List<Sample> recalled(Workspace work) {
    List<Sample> recalled = new ArrayList<>();
    for (Memory.Visit visit : known.visits()) {
      double chi2 = origin.start().riseTo(visit.fval());
      if (isWithin(question.level(), chi2, origin.start().quality().noise())) {
        Sample sample = work.sampler.observe(visit.at());
        sample.values()[0] = chi2;
        recalled.add(sample);
      }
    }
    return recalled.stream()
        .filter(sample -> Arrays.stream(sample.values()).noneMatch(Double::isNaN))
        .toList();
  }

  /** Returns whether a rise is within a level, or above it by no more than an end's can be. */
  public static boolean isWithin(double level, double rise, double noise) {
    return rise <= (1 + 2 * Workspace.TOLERANCE) * level + Noise.margin(noise);
  }

  private double[] gradient(int observable) {
    double[][] axes = origin.start().axes();
    return basins.isEmpty()
        ? Vectors.filled(axes.length, Double.NaN)
        : Vectors.times(axes, basins.get(0).survey.model.gradients()[1 + observable]);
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
    Workspace first = workspace(origin.start(), question.level(), true);
    List<Sample> recalled = recalled(first);
    basins.add(new Basin(first, origin.sample(), recalled));
    Optional<Outcome> obstacle = basins.get(0).obstacle();
    if (obstacle.isPresent()) {
      return unanswered(obstacle.get());
    }
    for (ProfileStart other : minima.subList(1, minima.size())) {
      if (origin.start().riseTo(other.fval()) < question.highestMinimum()) {
        Workspace work = workspace(other, question.level(), true);
        basins.add(
            new Basin(
                work,
                work.sampler.of(other.centre(), Origin.call(other, budget.calls())),
                recalled));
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
    double fval = start.fvalAt(lowest.chi2());
    double[] halfway = new Bracket(origin.sample(), lowest).middle();
    boolean isSlight = lowest.chi2() > -Origin.REFINEMENT - Noise.margin(noise);
    if (mayRefine
        && (fval >= knownFval
            || (isSlight
                && work.sampler.at(halfway).chi2() <= Origin.LOWER + Noise.margin(noise)))) {
      startFrom(start.movedTo(lowest.at(), fval, start.axes()).with(fval, start.axes(), noise));
      lower = Optional.empty();
      slightlyLower = Optional.empty();
    } else if (mayRefine) {
      tolerateIfSlight();
    }
  }

  /** Another minimum that is hardly lower moves no end, so the search stays with its start. */
  private void tolerateIfSlight() {
    if (lower.filter(other -> !isNotablyBelow(question.level(), other.chi2(), 0)).isPresent()) {
      slightlyLower = lower;
      lower = Optional.empty();
    }
  }

  /**
   * Returns whether a χ² is so far below 0 that the ends at a level must be measured from there.
   */
  public static boolean isNotablyBelow(double level, double chi2, double noise) {
    return Noise.isAbove(-chi2 - NOTABLE_FALL * Math.min(1, level), noise);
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
    return slightlyLower.map(Sample::chi2).orElse(0.0)
        - Origin.LOWER * Math.min(1, question.level())
        - Noise.margin(noise);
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
