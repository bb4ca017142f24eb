package org.jiterate.profile.judge;

import org.jiterate.profile.fit.Conditions;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;

/** What the {@link Judge} makes of a {@link Claim}. */
public sealed interface Ruling {
  /** Returns the status of the claimed point, unless the search goes on. */
  Outcome outcome();

  /**
   * The evidence bears the claim out.
   *
   * @param precision for an end, how far beyond it a witness may lie without contradicting it
   */
  record Confirmed(Outcome outcome, double precision) implements Ruling {}

  /**
   * F is lower at another point, from which the search can go on.
   *
   * @param learned the noise, the walls and the plateaus that the judge has met on its way there
   */
  record Refuted(LocalModel witness, Conditions learned) implements Ruling {
    @Override
    public Outcome outcome() {
      return Outcome.NO_PROGRESS;
    }
  }

  /** The evidence does not bear the claim out, for this cause, and shows no better point. */
  record Undecided(Outcome outcome) implements Ruling {}
}
