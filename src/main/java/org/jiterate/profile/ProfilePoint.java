package org.jiterate.profile;

import java.util.OptionalDouble;

/** Where a search ended. If the outcome is not valid, this is only how far it came. */
public final class ProfilePoint {
  private final Outcome outcome;
  private final Sample sample;
  private final double[] multipliers;
  private final OptionalDouble allowedBeyond;

  ProfilePoint(Outcome outcome, Sample sample, double[] multipliers, OptionalDouble allowedBeyond) {
    this.outcome = outcome;
    this.sample = sample;
    this.multipliers = multipliers;
    this.allowedBeyond = allowedBeyond;
  }

  ProfilePoint(Outcome outcome, Sample sample, Objective objective) {
    this(outcome, sample, objective.multipliers(sample), OptionalDouble.empty());
  }

  /** Returns how the search ended. */
  public Outcome outcome() {
    return outcome;
  }

  /** Returns all parameters. */
  public double[] parameters() {
    return sample.point.clone();
  }

  /** Returns the rise of χ². */
  public double chi2() {
    return sample.chi2();
  }

  /** Returns X − X₀ for the observable with this index. */
  public double offset(int observable) {
    return sample.values[1 + observable];
  }

  /** Returns the λ of that observable for which χ² + Σλ(X − X₀) is stationary here. */
  public double lambda(int observable) {
    return multipliers[1 + observable] + 0.0;
  }

  /** Returns X − X₀ of an allowed point that a gap separates from this end. */
  public OptionalDouble allowedBeyond() {
    return allowedBeyond;
  }
}
