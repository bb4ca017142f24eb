package org.jiterate.profile.judge;

import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * The evidence that the profile crosses the level at a point, and does not only tend to it. F must
 * have its minimum there, and the slope at the judge's own fit must be that of a profile.
 */
final class CrossingEvidence {
  /** A profile that seems this many times as steep as a parabola is the side of a narrow valley. */
  private static final double STEEPEST = 1e8;

  /** So is one of this steepness, this many errors out, if the straight way there is barred. */
  private static final double STEEP_AND_FAR = 30;

  /** The point may miss the level by this many tolerances of a fit. */
  private static final double LARGEST_MISS = 2;

  private final EndProblem problem;
  private final Workspace work;
  private final Claim.Crossing claim;
  private final Sample point;
  private final Lagrangian objective;

  CrossingEvidence(EndProblem problem, Claim.Crossing claim) {
    this.problem = problem;
    this.claim = claim;
    work = problem.work();
    point = claim.point();
    objective = problem.objective(claim.fit().sample(), claim.slope(), claim.width());
  }

  Ruling ruling() {
    boolean isAtTheLevel =
        Math.abs(problem.gap(point)) <= LARGEST_MISS * objective.tolerance(point);
    if (!isAtTheLevel) {
      return new Ruling.Undecided(Outcome.NO_PROGRESS);
    }
    MinimumEvidence minimum = new MinimumEvidence(objective, claim.fit());
    Ruling ofMinimum = minimum.ruling();
    if (ofMinimum instanceof Ruling.Refuted) {
      return ofMinimum;
    }
    double slope = minimum.ownFit().map(this::slopeAt).orElse(claim.slope());
    double steepness = slope * problem.reach(point) / (2 * work.level);
    if (isTheSideOfAValley(steepness)) {
      return new Ruling.Undecided(Outcome.NO_PROGRESS);
    }
    if (!(steepness > Workspace.FINEST)) {
      return new Ruling.Undecided(Outcome.TOO_FLAT);
    }
    work.resolve(Math.min(work.resolution, steepness * work.level));
    if (!Judge.isAboveNoise(objective, point)) {
      return new Ruling.Undecided(Outcome.TOO_NOISY);
    }
    return ofMinimum instanceof Ruling.Confirmed
        ? new Ruling.Confirmed(Outcome.FOUND, precision(slope))
        : ofMinimum;
  }

  /**
   * Returns dχ²/dx at the judge's fit. An error δ in the claimed slope lowers F by (δw/2)², so the
   * fit cannot improve on a claim for which that is within its tolerance.
   */
  private double slopeAt(LocalModel ownFit) {
    double own = objective.slopeOfProfile(ownFit, objective.newton(ownFit));
    double fall = Math.pow((own - claim.slope()) * claim.width() / 2, 2);
    return fall > MinimumEvidence.REFUTES * objective.tolerance(point) ? own : claim.slope();
  }

  private boolean isTheSideOfAValley(double steepness) {
    if (steepness > STEEPEST) {
      return true;
    }
    double[] halfway = work.moved(point.at(), 0.5, Vectors.minus(work.start.centre(), point.at()));
    return steepness > STEEP_AND_FAR
        && work.travel(point) > STEEP_AND_FAR
        && !(problem.gap(work.sampler.at(halfway)) >= 0);
  }

  /** Returns twice the change of x that the fits' tolerance and the noise of χ² leave open. */
  private double precision(double slope) {
    double inChi2 =
        MinimumEvidence.REFUTES * work.smoothTolerance() + Noise.margin(work.chi2.noise(point));
    return 2 * inChi2 / slope + problem.noiseMargin(point);
  }
}
