package org.jiterate.profile;

import java.util.Optional;

/**
 * A minimum of F that has been before the {@link Judge}.
 *
 * @param model the lowest point
 * @param failure why it is not confirmed as a minimum, if it is not
 */
record JudgedFit(LocalModel model, Optional<Failure> failure) {
  private static final int MAX_APPEALS = 8;

  /** Fits, and goes on from each point by which the judge refutes the fit, down to a floor. */
  static JudgedFit of(Workspace work, Lagrangian objective, LocalModel from, double floor) {
    LocalModel model = from;
    for (int appeal = 0; appeal < MAX_APPEALS; appeal++) {
      ConstrainedFit fit = new ConstrainedFit(work, objective, model).stoppingBelow(floor);
      if (!fit.minimise() || objective.at(fit.model().sample()) < floor) {
        return new JudgedFit(fit.model(), Optional.of(fit.failure()));
      }
      // The parabola may have promised a far greater rise than was reached.
      work.resolve(Math.min(work.resolution(), Math.max(1, fit.model().sample().chi2())));
      Judge.Verdict verdict = new Judge(work).ofMinimum(objective, fit.model());
      if (verdict.lower().isEmpty()) {
        return new JudgedFit(fit.model(), verdict.failure());
      }
      model = verdict.lower().get();
    }
    return new JudgedFit(model, Optional.of(Failure.NO_PROGRESS));
  }

  /** Minimises χ² alone from a point at which nothing else is known. */
  static JudgedFit ofChi2(Workspace work, Sample from) {
    work.markRough();
    LocalModel start = Gradients.at(work, Lagrangian.CHI2, from, work.startMetric);
    return of(work, Lagrangian.CHI2, start, Double.NEGATIVE_INFINITY);
  }
}
