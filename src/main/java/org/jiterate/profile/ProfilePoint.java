package org.jiterate.profile;

import java.util.OptionalDouble;
import org.jiterate.numeric.Vectors;

/**
 * Where a search ended. If the outcome is not valid, this is only how far it came.
 *
 * @param multipliers the weights for which the sum of the quantities is stationary here
 * @param allowedBeyond X − X₀ of an allowed point that a jump of X separates from this end
 */
public record ProfilePoint(
    Outcome outcome, Sample sample, double[] multipliers, OptionalDouble allowedBeyond) {
  ProfilePoint(Outcome outcome, Sample sample, double[] multipliers) {
    this(outcome, sample, multipliers, OptionalDouble.empty());
  }

  /** Makes a point at which χ² alone is claimed to be stationary. */
  ProfilePoint(Outcome outcome, Sample sample) {
    this(outcome, sample, Vectors.unit(sample.values().length, 0));
  }

  ProfilePoint with(Outcome other) {
    return new ProfilePoint(other, sample, multipliers, allowedBeyond);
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
