package org.jiterate.profile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Where a search ended. If the outcome is not valid, this is only how far it came. */
public final class ProfilePoint {
  final Sample sample;
  private final Outcome outcome;
  private final double[] multipliers;
  private final Remarks remarks;

  /** What else a search found out. */
  record Remarks(Optional<Failure> failure, List<Wall> walls, OptionalDouble allowedBeyond) {
    static final Remarks NONE = new Remarks(Optional.empty(), List.of(), OptionalDouble.empty());
  }

  ProfilePoint(Outcome outcome, Sample sample, double[] multipliers, Remarks remarks) {
    this.outcome = outcome;
    this.sample = sample;
    this.multipliers = multipliers;
    this.remarks = remarks;
  }

  ProfilePoint(Outcome outcome, Sample sample, Lagrangian objective) {
    this(outcome, sample, objective.multipliers(sample), Remarks.NONE);
  }

  /** Returns the same point with the multipliers of another objective. */
  ProfilePoint with(Lagrangian objective) {
    return new ProfilePoint(outcome, sample, objective.multipliers(sample), remarks);
  }

  /** Returns how the search ended. */
  public Outcome outcome() {
    return outcome;
  }

  /** Returns the variable parameters. */
  public double[] variables() {
    return sample.at().clone();
  }

  /** Returns the rise of χ². */
  public double chi2() {
    return sample.chi2();
  }

  /** Returns the rise of each of FCN's terms; none if no call gave them. */
  public double[] termRises() {
    return sample.terms().clone();
  }

  /** Returns X − X₀ for the observable with this index. */
  public double offset(int observable) {
    return sample.values()[1 + observable];
  }

  /** Returns the λ of that observable for which χ² + Σλ(X − X₀) is stationary here. */
  public double lambda(int observable) {
    return multipliers[1 + observable] + 0.0;
  }

  /** Returns why the search failed and what to do, if it did. */
  public Optional<String> advice() {
    return remarks.failure.map(failure -> failure.advice);
  }

  /** Returns the walls that the search took as limits. */
  public List<Wall> walls() {
    return remarks.walls;
  }

  /** Returns X − X₀ of an allowed point that a jump of X separates from this end. */
  public OptionalDouble allowedBeyond() {
    return remarks.allowedBeyond;
  }
}
