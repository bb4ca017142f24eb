package org.jiterate.profile.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Claim;
import org.jiterate.profile.judge.Judge;
import org.jiterate.profile.judge.Ruling;

/**
 * The whole search for one end around one minimum: a {@link Continuation} from the minimum, more
 * from other starts if x is far from linear, and one from each witness that lies beyond the end.
 */
public final class EndSearch {
  private static final int MAX_STARTS = 6;
  private static final int MAX_RESTARTS = 6;

  public ProfilePoint end;

  private final EndProblem problem;
  private int restarts;

  /** Searches for the greatest weighted sum of the observables. */
  public EndSearch(Basin basin, double[] weights) {
    problem = new EndProblem(basin.workspace().chi2, weights, basin.minimum);
    try {
      end = new Continuation(problem).run();
      heedWitnesses();
      if (end.outcome().isValid() && !basin.survey.isLinear(weights)) {
        tryOtherStarts(new Multistart(problem, basin.survey, end.sample()));
        heedWitnesses();
      }
    } catch (StoppedException stop) {
      end = cutShort(stop);
    }
  }

  /** Returns the end, after going on if a later search has found a witness beyond it. */
  public ProfilePoint reconsidered() {
    try {
      if (end.outcome().isValid()) {
        heedWitnesses();
      }
      return end;
    } catch (StoppedException stop) {
      return cutShort(stop);
    }
  }

  private Judge judge() {
    return new Judge(problem.work().conditions());
  }

  private ProfilePoint cutShort(StoppedException stop) {
    Optional<Sample> farthest =
        problem.work().sampler.witnesses.stream().max(Comparator.comparingDouble(problem::x));
    return new ProfilePoint(Outcome.of(stop), farthest.orElse(problem.minimum().sample()));
  }

  private void tryOtherStarts(Multistart starts) {
    for (int i = 0; i < MAX_STARTS && end.outcome().isValid(); i++) {
      Optional<Sample> start = starts.next(end.sample());
      if (start.isPresent()) {
        ProfilePoint other = new Continuation(problem).runFrom(start.get());
        starts.known.add(other.sample());
        boolean isFarther =
            other.outcome().isValid() && problem.x(other.sample()) > problem.x(end.sample());
        end = isFarther || other.outcome().isUnbounded() ? other : end;
      }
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
    boolean mayMove = end.outcome().isValid() || end.outcome().isStalled();
    for (Sample witness :
        mayMove ? judge().witnessesBeyond(problem.statement(), end) : List.<Sample>of()) {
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
