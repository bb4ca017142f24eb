package org.jiterate.profile;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The whole search for one end around one minimum: a {@link Continuation} from the minimum, more
 * from other starts if x is far from linear, and one from each witness that lies beyond the end.
 */
final class EndSearch {
  private static final int MAX_STARTS = 6;
  private static final int MAX_RESTARTS = 6;

  private final EndProblem problem;
  private final ObservableSurvey survey;
  private End end;
  private OptionalDouble allowedBeyond = OptionalDouble.empty();
  private int restarts;

  /** Prepares the search for the greatest weighted sum of the observables. */
  EndSearch(Basin basin, double[] weights) {
    problem = new EndProblem(basin.workspace(), Lagrangian.CHI2, weights, basin.minimum);
    survey = basin.survey;
    end = new End(Outcome.NOT_CONVERGED, basin.minimum.sample(), 0);
  }

  EndSearch run() {
    return guarded(
        () -> {
          end = new Continuation(problem).run();
          heedWitnesses();
          if (end.outcome().isValid() && !survey.isLinear(problem.weights())) {
            tryOtherStarts();
            heedWitnesses();
          }
        });
  }

  /** Goes on if a later search has found a witness beyond this end. */
  EndSearch reconsidered() {
    return end.outcome().isValid() ? guarded(this::heedWitnesses) : this;
  }

  ProfilePoint point() {
    return end.toPoint(problem, allowedBeyond);
  }

  private EndSearch guarded(Runnable search) {
    try {
      search.run();
    } catch (SearchAborted aborted) {
      Sample farthest =
          problem.work().sampler.witnesses().stream()
              .max(Comparator.comparingDouble(problem::x))
              .orElse(problem.minimum().sample());
      end = new End(aborted.ofOnePoint(), farthest, 0);
    }
    return this;
  }

  private void tryOtherStarts() {
    Multistart starts = new Multistart(problem, survey, end.sample());
    for (int i = 0; i < MAX_STARTS && end.outcome().isValid(); i++) {
      Optional<Sample> start = starts.next(end.sample());
      if (start.isEmpty()) {
        return;
      }
      End other = new Continuation(problem).runFrom(start.get());
      starts.add(other.sample());
      if (other.outcome() == Outcome.UNBOUNDED
          || (other.outcome().isValid() && problem.x(other.sample()) > problem.x(end.sample()))) {
        end = other;
      }
    }
  }

  private void heedWitnesses() {
    for (Optional<Sample> witness = witness(); witness.isPresent(); witness = witness()) {
      boolean wasValid = end.outcome().isValid();
      restarts += wasValid ? 1 : MAX_RESTARTS / 2;
      if (restarts > MAX_RESTARTS) {
        end = wasValid ? end.failed(Failure.NO_PROGRESS) : end;
        return;
      }
      end =
          Double.isInfinite(problem.x(witness.get()))
              ? new End(Outcome.UNBOUNDED, witness.get(), 0)
              : new Continuation(problem).runFrom(witness.get());
    }
  }

  /** Returns the farthest witness that x reaches from the end without a jump. */
  private Optional<Sample> witness() {
    if (end.outcome() == Outcome.UNBOUNDED
        || end.failure()
            .filter(f -> f != Failure.NO_PROGRESS && f != Failure.NOT_SMOOTH)
            .isPresent()) {
      return Optional.empty();
    }
    for (Sample witness : new Judge(problem.work()).witnessesBeyond(problem, end)) {
      Optional<Discontinuity> jump = Discontinuity.between(problem, end.sample(), witness);
      if (jump.isEmpty()) {
        return Optional.of(witness);
      }
      if (jump.get().before() >= problem.x(end.sample()) - problem.noiseMargin(end.sample())) {
        end = end.failed(Failure.OBSERVABLE_JUMPS);
        break;
      }
      allowedBeyond =
          Double.isFinite(problem.x(witness))
              ? OptionalDouble.of(witness.values()[1])
              : allowedBeyond;
    }
    return Optional.empty();
  }
}
