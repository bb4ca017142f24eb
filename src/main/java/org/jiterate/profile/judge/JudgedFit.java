package org.jiterate.profile.judge;

import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.Gradients;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/** The lowest point of a fit that has been before the {@link Judge}; a minimum if it is FOUND. */
public record JudgedFit(Outcome outcome, LocalModel model) {
  private static final int MAX_APPEALS = 8;

  /** Fits, and goes on from each point that refutes the fit. Below the floor, F is unbounded. */
  public static JudgedFit of(Lagrangian objective, LocalModel from, double floor) {
    Workspace work = objective.work();
    JudgedFit last = new JudgedFit(Outcome.NO_PROGRESS, from);
    for (int appeal = 0; appeal < MAX_APPEALS && last.isRefuted(); appeal++) {
      ConstrainedFit fit = new ConstrainedFit(objective, last.model);
      boolean converged =
          fit.minimise(at -> objective.at(at) < floor ? Double.POSITIVE_INFINITY : 0);
      boolean isUnbounded = objective.at(fit.model.sample()) < floor;
      if (isUnbounded || !converged) {
        return new JudgedFit(isUnbounded ? Outcome.UNBOUNDED : fit.failure, fit.model);
      }
      // The parabola may have promised a far greater rise than was reached.
      work.resolve(Math.min(work.resolution, Math.max(1, fit.model.sample().chi2())));
      last = new MinimumEvidence(objective, fit.model).verdict();
    }
    return last;
  }

  /** Minimises χ² alone from a point at which nothing else is known. */
  public static JudgedFit ofChi2(Workspace work, Sample from) {
    work.isRough = true;
    return of(work.chi2, Gradients.at(work.chi2, from, work.startMetric), Double.NEGATIVE_INFINITY);
  }

  /** Returns whether the judge has put a lower point in place of the one that was claimed. */
  public boolean isRefuted() {
    return outcome == Outcome.NO_PROGRESS;
  }
}
