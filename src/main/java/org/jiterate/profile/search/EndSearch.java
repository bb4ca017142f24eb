package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.profile.fit.Bracket;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.judge.Claim;
import org.jiterate.profile.judge.Judge;
import org.jiterate.profile.judge.Ruling;

/**
 * The whole search for one end around one minimum: a {@link Continuation} from the minimum, more
 * from other starts if x is far from linear, and one from each witness that lies beyond the end. If
 * these lead into a copy of the minimum, they are repeated within a {@link Fence}.
 */
public final class EndSearch {
  private static final int MAX_STARTS = 6;
  private static final int MAX_RESTARTS = 6;

  /** Remembered points in another period, or beyond a jump of x, leave the end as it is. */
  private static final int MAX_REVISITS = 16;

  /**
   * A remembered point may lead farther if χ² there is below this share of the parabola to the end.
   */
  private static final double BELOW_PARABOLA = 0.8;

  public ProfilePoint end;

  private final Basin basin;
  private EndProblem problem;
  private int restarts;

  /** Searches for the greatest weighted sum of the observables. */
  public EndSearch(Basin basin, double[] weights) {
    this.basin = basin;
    problem = new EndProblem(basin.workspace().chi2, weights, basin.minimum);
    end = new ProfilePoint(Outcome.NO_PROGRESS, basin.minimum.sample());
    try {
      search();
      leaveCopies();
    } catch (StoppedException stop) {
      end = cutShort(stop);
    }
  }

  private void search() {
    restarts = 0;
    end = new Continuation(problem).run();
    heedWitnesses();
    if (end.outcome().isValid() && !basin.survey.isLinear(problem.weights())) {
      tryOtherStarts(new Multistart(problem, basin.survey, end.sample()));
      heedWitnesses();
    }
  }

  /** Searches again within one period, if the search has left it. */
  private void leaveCopies() {
    boolean hasFailed = !end.outcome().isValid() && !end.outcome().isUnbounded();
    Sample farthest = hasFailed ? farthestWitness() : end.sample();
    Optional<Fence> fence = Fence.against(farthest.at(), basin, problem);
    if (fence.isEmpty()) {
      return;
    }
    EndProblem unfenced = problem;
    ProfilePoint unfencedEnd = end;
    Workspace work = basin.workspace();
    work.bounds = fence.get().bounds();
    problem = new EndProblem(work.chi2, problem.weights(), basin.minimum);
    search();
    // If χ² is within the level at the fence, the search had every right to go on.
    if (end.outcome().isValid() && fence.get().stops(end.sample().at())) {
      problem = unfenced;
      end = hasFailed ? end.with(Outcome.HALF_A_PERIOD) : unfencedEnd;
    }
  }

  /** Goes on if a later search has found a witness beyond the end. */
  public void reconsider() {
    try {
      if (end.outcome().isValid()) {
        goOnFromWitnesses();
      }
    } catch (StoppedException stop) {
      end = cutShort(stop);
    }
  }

  /** Goes on from any remembered point that lies beyond the end, or on another way to it. */
  public void heed(List<Sample> recalled) {
    try {
      int revisits = 0;
      for (Sample point : beyondTheEnd(recalled)) {
        if (revisits < MAX_REVISITS && !beyondTheEnd(List.of(point)).isEmpty()) {
          revisits++;
          double[] folded = basin.periods.folded(point.at());
          // A point that is very many periods away cannot be folded back precisely.
          if (Fence.against(folded, basin, problem).isEmpty()) {
            revisit(folded);
            goOnFromWitnesses();
          }
        }
      }
      onAnotherWay(recalled).ifPresent(this::tryFrom);
      reconsider();
    } catch (StoppedException stop) {
      end = cutShort(stop);
    }
  }

  /**
   * A point that an earlier question found at a lower level may be short of the end, and yet lead
   * past it. It is worth a search if it is low for its x, and a barrier parts it from the end.
   */
  private Optional<Sample> onAnotherWay(List<Sample> recalled) {
    Workspace work = problem.work();
    Sample last = end.sample();
    double reach = problem.reach(last);
    ToDoubleFunction<Sample> share =
        point -> (problem.x(point) - problem.x(problem.minimum().sample())) / reach;
    Predicate<Sample> isOnTheWay =
        point ->
            share.applyAsDouble(point) > Multistart.LEAST_REACH && share.applyAsDouble(point) < 1;
    Predicate<Sample> isBelowParabola =
        point ->
            point.chi2() < BELOW_PARABOLA * work.level * Math.pow(share.applyAsDouble(point), 2);
    return recalled.stream()
        .filter(point -> end.outcome().isFound())
        .filter(isOnTheWay.and(isBelowParabola))
        .max(Comparator.comparingDouble(share))
        .filter(point -> problem.gap(work.sampler.at(new Bracket(point, last).middle())) < 0)
        .map(point -> work.sampler.at(point.at()));
  }

  private List<Sample> beyondTheEnd(List<Sample> samples) {
    return mayMove() ? judge().beyond(problem.statement(), end, samples) : List.of();
  }

  /** Leaves a witness at a point or, if that is a little above the level, just inside it. */
  private void revisit(double[] point) {
    Workspace work = problem.work();
    Sample sample = work.sampler.at(point);
    double excess = -problem.gap(sample) / work.level;
    if (excess > 0) {
      // On a parabola a quarter of this step would do.
      double share = Math.min(1, 2 * excess + Workspace.TOLERANCE);
      work.sampler.at(work.moved(point, share, sample.stepTo(problem.minimum().sample())));
    }
  }

  private boolean mayMove() {
    return end.outcome().isValid() || end.outcome().isStalled();
  }

  private Judge judge() {
    return new Judge(problem.work().conditions());
  }

  private ProfilePoint cutShort(StoppedException stop) {
    return new ProfilePoint(Outcome.of(stop), farthestWitness());
  }

  private Sample farthestWitness() {
    return problem.work().sampler.witnesses.stream()
        .max(Comparator.comparingDouble(problem::x))
        .orElse(problem.minimum().sample());
  }

  private void tryOtherStarts(Multistart starts) {
    for (int i = 0; i < MAX_STARTS && end.outcome().isValid(); i++) {
      Optional<Sample> start = starts.next(end.sample());
      if (start.isPresent()) {
        tryFrom(start.get()).ifPresent(other -> starts.known.add(other.sample()));
      }
    }
  }

  /** Searches from another start, and takes the end that it returns if that is farther. */
  private Optional<ProfilePoint> tryFrom(Sample start) {
    Optional<ProfilePoint> found = new Continuation(problem).runFrom(start, this::leadsToTheEnd);
    found.ifPresent(
        other -> {
          boolean isFarther =
              other.outcome().isValid() && problem.x(other.sample()) > problem.x(end.sample());
          end = isFarther || other.outcome().isUnbounded() ? other : end;
        });
    return found;
  }

  /** Returns whether χ² + λx, with the end's λ, falls all the way from a fit to the end. */
  private boolean leadsToTheEnd(Sample fit) {
    if (!end.outcome().isFound()) {
      return false;
    }
    Workspace work = problem.work();
    Sample last = end.sample();
    List<Sample> way = new ArrayList<>(List.of(fit));
    way.addAll(
        work.sampler.at(
            DoubleStream.of(0.25, 0.5, 0.75)
                .mapToObj(share -> work.moved(fit.at(), share, fit.stepTo(last)))
                .toList()));
    way.add(last);
    double lowest = Double.POSITIVE_INFINITY;
    for (Sample point : way) {
      double value = point.sum(end.multipliers());
      if (!(value <= lowest + work.smoothTolerance())) {
        return false;
      }
      lowest = Math.min(lowest, value);
    }
    return true;
  }

  private void goOnFromWitnesses() {
    if (!beyondTheEnd(problem.work().sampler.witnesses).isEmpty()) {
      heedWitnesses();
      leaveCopies();
    }
  }

  private void heedWitnesses() {
    for (Optional<Sample> witness = witness(); witness.isPresent(); witness = witness()) {
      restarts += end.outcome().isValid() ? 1 : MAX_RESTARTS / 2;
      if (restarts > MAX_RESTARTS) {
        end = end.outcome().isValid() ? end.with(Outcome.NO_PROGRESS) : end;
        return;
      }
      Ruling ofInfinity = judge().hear(new Claim.Infinite(problem.statement(), witness.get()));
      end =
          ofInfinity instanceof Ruling.Confirmed
              ? new ProfilePoint(ofInfinity.outcome(), witness.get())
              : new Continuation(problem).runFrom(witness.get());
    }
  }

  /** Returns the farthest witness that x reaches from the end without a jump. */
  private Optional<Sample> witness() {
    for (Sample witness : beyondTheEnd(problem.work().sampler.witnesses)) {
      OptionalDouble beforeJump = Discontinuity.between(problem, end.sample(), witness);
      if (beforeJump.isEmpty()) {
        return Optional.of(witness);
      }
      if (beforeJump.getAsDouble() >= problem.x(end.sample()) - problem.noiseMargin(end.sample())) {
        end = end.with(Outcome.OBSERVABLE_JUMPS);
        break;
      }
      if (Double.isFinite(problem.x(witness))) {
        end = end.withAllowedBeyond(witness.values()[1]);
      }
    }
    return Optional.empty();
  }
}
