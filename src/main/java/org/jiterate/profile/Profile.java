package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Answers one {@link Question} about one or two observables. It never throws for a search that
 * fails, must stop or meets a lower minimum: the points say so. Its last call is at the minimum.
 */
public final class Profile {
  /** A point is below the minimum if it is this far down, in χ² or in levels if that is less. */
  private static final double LOWER = 2e-3;

  /** A point this little below the minimum, with no barrier between them, only refines it. */
  static final double REFINEMENT = 0.1;

  private static final int MAX_REFINEMENTS = 4;

  /** χ² is far from a parabola if an end's rise is off the parabola's by this factor. */
  private static final double PARABOLIC = 1.5;

  private final CallBudget budget;
  private final Minimiser minimiser;
  private final List<ToDoubleFunction<double[]>> observables;
  private final List<ProfileStart> others;
  private final List<Basin> basins = new ArrayList<>();
  private final List<Sampler> samplers = new ArrayList<>();
  private Sampler.Origin origin;
  private double knownFval = Double.POSITIVE_INFINITY;
  private @Nullable Sample lower;

  /**
   * Prepares a search.
   *
   * @param minima the minima to cover, the lowest first; each observable is finite at that one
   */
  public Profile(
      List<ProfileStart> minima,
      Calls calls,
      Minimiser minimiser,
      List<ToDoubleFunction<double[]>> observables) {
    budget = new CallBudget(calls);
    this.minimiser = minimiser;
    this.observables = observables;
    others = minima.subList(1, minima.size());
    origin = originAt(minima.get(0), new Answer(minima.get(0).fval(), new double[0]));
  }

  /** Says that the user has seen this value of FCN, so that no point above it is a new minimum. */
  public Profile knowing(double fval) {
    knownFval = fval;
    return this;
  }

  /**
   * Answers the question.
   *
   * @param seenLower the variable parameters of a lower minimum that an earlier question met
   * @throws IllegalArgumentException if FCN is not the function that was minimised
   */
  public Question.Reply ask(Question question, Optional<double[]> seenLower) {
    Question.Reply reply;
    try {
      budget.stage("Lagrange start", 12L * start().axes().length + 24);
      origin = originAt(start(), budget.atMinimum(start()));
      Workspace work =
          new Workspace(sampler(question.level, false), minimiser, start(), question.level);
      origin = origin.with(start().withNoise(LineNoise.confirmed(work)));
      lower =
          seenLower
              .map(work.sampler::at)
              .filter(sample -> sample.chi2() < -margin(question.level))
              .orElse(null);
      reply = lower == null ? refining(question) : unanswered(question, Outcome.NEW_MINIMUM);
    } catch (SearchAborted aborted) {
      reply = unanswered(question, aborted.outcome);
    }
    budget.last(start().parameters());
    return reply;
  }

  /** Returns the minimum from which χ² was measured; the search may have refined the given one. */
  public ProfileStart start() {
    return origin.start();
  }

  /** Returns FCN there. */
  public double minimum() {
    return origin.fcn().value();
  }

  /** Returns the observables there. */
  public double[] values() {
    return origin.values().clone();
  }

  /** Returns an observable's gradient in z; it is NaN if the search did not get that far. */
  public double[] gradient(int observable) {
    if (basins.isEmpty()) {
      return new double[] {start().axes().length == 0 ? 0 : Double.NaN};
    }
    return Vectors.times(start().axes(), basins.get(0).survey.model().gradients()[1 + observable]);
  }

  /** Returns the rms noise of χ² at the minimum. */
  public double noise() {
    return basins.isEmpty()
        ? start().quality().noise()
        : basins.get(0).workspace().noise(Lagrangian.CHI2, origin.sample());
  }

  /** Returns whether χ² at a point of the answer is far from the parabola around the minimum. */
  public boolean isOffParabola(ProfilePoint point) {
    if (point.outcome() != Outcome.FOUND) {
      return false;
    }
    double ratio = basins.get(0).parabola(point.sample) / point.chi2();
    return ratio > PARABOLIC || ratio < 1 / PARABOLIC;
  }

  /** Returns the lower minimum that ended the search, if one did. */
  public Optional<ProfilePoint> lowerMinimum() {
    return Optional.ofNullable(lower)
        .map(sample -> new ProfilePoint(Outcome.NEW_MINIMUM, sample, Lagrangian.CHI2));
  }

  /** On a kink or a plateau ITERATE stops a little high, and the search then starts again. */
  private Question.Reply refining(Question question) {
    for (int refinements = 0; ; refinements++) {
      try {
        return answer(question);
      } catch (SearchAborted aborted) {
        if (aborted.outcome != Outcome.NEW_MINIMUM
            || !descend(question.level, refinements < MAX_REFINEMENTS)) {
          throw aborted;
        }
      }
    }
  }

  private Question.Reply answer(Question question) {
    basins.clear();
    samplers.clear();
    if (start().axes().length == 0) {
      return unanswered(question, Outcome.CONSTANT);
    }
    Sampler first = sampler(question.level, true);
    basins.add(
        new Basin(new Workspace(first, minimiser, start(), question.level), origin.sample()));
    Optional<ProfilePoint> obstacle = basins.get(0).obstacle();
    if (obstacle.isPresent()) {
      return new Question.Reply(question.unanswered(obstacle.get()));
    }
    for (ProfileStart other : others) {
      if (question.concerns((other.fval() - minimum()) / start().quality().errorDef())) {
        Sampler sampler = sampler(question.level, true);
        Sample centre = sampler.of(other.centre(), budget.atMinimum(other));
        basins.add(new Basin(new Workspace(sampler, minimiser, other, question.level), centre));
      }
    }
    return question.answer(basins, budget);
  }

  /** Minimises from the lowest point seen, and returns whether that has become the new origin. */
  private boolean descend(double level, boolean mayRefine) {
    Sample first =
        samplers.stream()
            .flatMap(sampler -> sampler.lowest().stream())
            .min(Comparator.comparingDouble(Sample::chi2))
            .orElseThrow();
    lower = first;
    Sampler sampler = sampler(level, false);
    Workspace work = new Workspace(sampler, minimiser, start(), Math.min(1, level));
    try {
      budget.stage("lower minimum", 20L * work.size);
      JudgedFit.ofChi2(work, first);
      Sample lowest = sampler.lowest().filter(s -> s.chi2() < first.chi2()).orElse(first);
      double noise = work.noise(Lagrangian.CHI2, lowest);
      double fval = minimum() + lowest.chi2() * start().quality().errorDef();
      double[] halfway =
          work.moved(start().centre(), 0.5, Vectors.plus(lowest.at(), -1, start().centre()));
      boolean refines =
          fval >= knownFval
              || (lowest.chi2() > -REFINEMENT - Noise.margin(noise)
                  && sampler.at(halfway).chi2() <= LOWER + Noise.margin(noise));
      lower = lowest;
      if (mayRefine && refines) {
        ProfileStart refined = start().movedTo(lowest.at(), fval, start().axes()).withNoise(noise);
        origin = originAt(refined, budget.atMinimum(refined));
        lower = null;
      }
    } catch (SearchAborted cutShort) {
      lower = sampler.lowest().filter(s -> s.chi2() < first.chi2()).orElse(first);
    }
    return lower == null;
  }

  /** Returns how far a point must be below the minimum to count as lower. */
  private double margin(double level) {
    return LOWER * Math.min(1, level)
        + Noise.margin(
            Math.max(
                start().quality().noise(),
                Noise.rounding(minimum() / start().quality().errorDef())));
  }

  private Sampler sampler(double level, boolean watchesForLower) {
    Sampler sampler =
        new Sampler(
            budget, origin, level, watchesForLower ? -margin(level) : Double.NEGATIVE_INFINITY);
    samplers.add(sampler);
    return sampler;
  }

  private Sampler.Origin originAt(ProfileStart start, Answer fcn) {
    double[] values =
        observables.stream().mapToDouble(x -> x.applyAsDouble(start.parameters())).toArray();
    return new Sampler.Origin(start, fcn, observables, values);
  }

  private Question.Reply unanswered(Question question, Outcome outcome) {
    Sample sample = lower != null ? lower : origin.sample();
    return new Question.Reply(
        question.unanswered(new ProfilePoint(outcome, sample, Lagrangian.CHI2)));
  }
}
