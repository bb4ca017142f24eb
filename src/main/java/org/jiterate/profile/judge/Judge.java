package org.jiterate.profile.judge;

import java.util.Comparator;
import java.util.List;
import org.jiterate.profile.fit.Conditions;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Rays;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * Hears the claims of a search; no other class gives a valid status, UNBOUNDED or CONSTANT. Each
 * hearing has a workspace of its own, so the judge and the search change nothing of each other's.
 * Wherever either calls FCN within the level, it leaves a witness for {@link #beyond}.
 */
public final class Judge {
  /** The noise may be this share of the level, and less where the profile is flat. */
  private static final double MOST_NOISE = 0.04;

  private final Conditions conditions;

  /** Makes a judge for claims under these conditions. */
  public Judge(Conditions conditions) {
    this.conditions = conditions;
  }

  /** Returns whether σ ≤ 0.04·r²/level, for the noise σ of χ² here and the resolution r. */
  public boolean isAboveNoise(Sample sample) {
    return isAboveNoise(workspace().chi2, sample);
  }

  static boolean isAboveNoise(Lagrangian objective, Sample sample) {
    Workspace work = objective.work();
    return objective.noise(sample) <= MOST_NOISE * work.resolution * work.resolution / work.level;
  }

  /** Confirms a minimum of F as FOUND. */
  public Ruling hear(Claim.Minimum claim) {
    return new MinimumEvidence(new Lagrangian(workspace(), claim.terms()), claim.fit()).ruling();
  }

  /** Confirms an end at the level as FOUND. */
  public Ruling hear(Claim.Crossing claim) {
    return new CrossingEvidence(claim.problem().in(workspace()), claim).ruling();
  }

  /** Confirms an end below the level as AT_LIMIT or AT_EXTREMUM, or finds it UNBOUNDED. */
  public Ruling hear(Claim.Extreme claim) {
    return new ExtremeEvidence(claim.problem().in(workspace()), claim.point()).ruling();
  }

  /** Confirms a point of a scan as UNBOUNDED. */
  public Ruling hear(Claim.Bottomless claim) {
    return unboundedIf(
        new Lagrangian(workspace(), claim.terms()).at(claim.point()) < claim.floor());
  }

  /** Confirms an end as UNBOUNDED. */
  public Ruling hear(Claim.Infinite claim) {
    return unboundedIf(unbounded(claim.problem()).isInfinite(claim.point()));
  }

  /** Confirms an end as UNBOUNDED. */
  public Ruling hear(Claim.Pole claim) {
    return unboundedIf(unbounded(claim.problem()).diverges(claim));
  }

  /** Confirms an end as UNBOUNDED. */
  public Ruling hear(Claim.EndlessRay claim) {
    return unboundedIf(unbounded(claim.problem()).staysLevel(claim));
  }

  /** Confirms an end as UNBOUNDED. */
  public Ruling hear(Claim.Runaway claim) {
    return unboundedIf(unbounded(claim.problem()).runsAway(claim));
  }

  /** Confirms an observable as CONSTANT, if rays up to the level leave no witness against that. */
  public Ruling hear(Claim.Constant claim) {
    Workspace work = workspace();
    Rays.toLevel(work, claim.minimum());
    return work.sampler.origin.isConstant(claim.quantity(), claim.minimum(), work.sampler.witnesses)
        ? new Ruling.Confirmed(Outcome.CONSTANT, 0)
        : new Ruling.Undecided(Outcome.NO_PROGRESS);
  }

  /** Returns the status of every observable of a fit in which no parameter varies. */
  public static Outcome withoutVariables() {
    return Outcome.CONSTANT;
  }

  /** Returns those of these witnesses that contradict an end, the farthest first. */
  public List<Sample> beyond(
      EndProblem.Statement statement, ProfilePoint end, List<Sample> samples) {
    EndProblem problem = statement.in(workspace());
    double precision =
        end.outcome().isValid()
            ? end.precision()
            : ExtremeEvidence.precision(problem, end.sample());
    double least = problem.x(end.sample()) + precision;
    return samples.stream()
        .filter(sample -> problem.x(sample) > least && conditions.bounds().contains(sample.at()))
        .sorted(Comparator.comparingDouble(sample -> -problem.x(sample)))
        .toList();
  }

  private Workspace workspace() {
    return new Workspace(conditions);
  }

  private UnboundedEvidence unbounded(EndProblem.Statement problem) {
    return new UnboundedEvidence(problem.in(workspace()));
  }

  private static Ruling unboundedIf(boolean isShown) {
    return isShown
        ? new Ruling.Confirmed(Outcome.UNBOUNDED, 0)
        : new Ruling.Undecided(Outcome.NO_PROGRESS);
  }
}
