package org.jiterate.profile.search;

import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.Gradients;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.judge.Claim;
import org.jiterate.profile.judge.Judge;
import org.jiterate.profile.judge.Ruling;

/** The lowest point of a fit that has been before the {@link Judge}; a minimum if it is FOUND. */
public record JudgedFit(Outcome outcome, LocalModel model) {
  private static final int MAX_APPEALS = 8;

  /** Fits, and goes on from each point that refutes the fit. Below the floor, F is unbounded. */
  public static JudgedFit of(Lagrangian objective, LocalModel from, double floor) {
    Workspace work = objective.work();
    LocalModel start = from;
    for (int appeal = 0; appeal < MAX_APPEALS; appeal++) {
      ConstrainedFit fit = new ConstrainedFit(objective, start);
      boolean converged =
          fit.minimise(at -> objective.at(at) < floor ? Double.POSITIVE_INFINITY : 0);
      Sample lowest = fit.model.sample();
      if (objective.at(lowest) < floor) {
        Claim.Bottomless claim = new Claim.Bottomless(objective.constraints(), lowest, floor);
        return new JudgedFit(new Judge(work.conditions()).hear(claim).outcome(), fit.model);
      }
      if (!converged) {
        return new JudgedFit(fit.failure, fit.model);
      }
      // The parabola may have promised a far greater rise than was reached.
      work.resolve(Math.min(work.resolution, Math.max(1, lowest.chi2())));
      Ruling ruling =
          new Judge(work.conditions()).hear(new Claim.Minimum(objective.constraints(), fit.model));
      if (!(ruling instanceof Ruling.Refuted refuted)) {
        return new JudgedFit(ruling.outcome(), fit.model);
      }
      work.adopt(refuted.learned());
      start = refuted.witness();
    }
    return new JudgedFit(Outcome.NO_PROGRESS, start);
  }

  /** Minimises χ² alone from a point at which nothing else is known. */
  public static JudgedFit ofChi2(Workspace work, Sample from) {
    work.isRough = true;
    return of(work.chi2, Gradients.at(work.chi2, from, work.startMetric), Double.NEGATIVE_INFINITY);
  }
}
