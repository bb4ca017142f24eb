package org.jiterate.profile.fit;

import java.util.OptionalDouble;
import org.jiterate.numeric.Vectors;

/**
 * Where a search ended. If the outcome is not valid, this is only how far it came.
 *
 * @param multipliers the weights for which the sum of the quantities is stationary here
 * @param precision for an end, how far beyond it a witness may lie without contradicting it
 * @param allowedBeyond X − X₀ of an allowed point that a jump of X separates from this end
 */
public record ProfilePoint(
    Outcome outcome,
    Sample sample,
    double[] multipliers,
    double precision,
    OptionalDouble allowedBeyond) {
  /** Makes a point beyond which nothing allowed has been seen. */
  public ProfilePoint(Outcome outcome, Sample sample, double[] multipliers) {
    this(outcome, sample, multipliers, 0, OptionalDouble.empty());
  }

  /** Makes a point at which χ² alone is claimed to be stationary. */
  public ProfilePoint(Outcome outcome, Sample sample) {
    this(outcome, sample, Vectors.unit(sample.values().length, 0));
  }

  /** Returns the minimum as the middle point of a scan. */
  public static ProfilePoint atMinimum(Sample minimum) {
    return new ProfilePoint(Outcome.FOUND, minimum);
  }

  /** Returns the same point with another outcome. */
  public ProfilePoint with(Outcome other) {
    return new ProfilePoint(other, sample, multipliers, precision, allowedBeyond);
  }

  /** Returns the same end, beyond which X − X₀ has this allowed value. */
  public ProfilePoint withAllowedBeyond(double offset) {
    return new ProfilePoint(outcome, sample, multipliers, precision, OptionalDouble.of(offset));
  }

  /** Returns X − X₀ for the observable with this index. */
  public double offset(int observable) {
    return sample.values()[1 + observable];
  }

  /** Returns the λ of that observable. */
  public double lambda(int observable) {
    return multipliers[1 + observable] + 0.0;
  }
}
