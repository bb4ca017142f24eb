package org.jiterate.profile.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;

/**
 * The lowest minimum, from which all quantities are measured.
 *
 * @param terms FCN's terms there
 * @param values the observables there
 */
public record Origin(
    ProfileStart start,
    double[] terms,
    List<ToDoubleFunction<double[]>> observables,
    double[] values) {
  /** A point this little below the minimum, with no barrier between them, only refines it. */
  public static final double REFINEMENT = 0.1;

  /** A point is below the minimum if it is this far down, in χ² or in levels if that is less. */
  public static final double LOWER = 2e-3;

  /** A long sum can be off by this many times the rounding of its result. */
  private static final double ROUNDINGS = 100;

  /** Two calls at one point may differ by this much χ², besides their noise. */
  private static final double SAME_VALUE = 2e-3;

  /** Evaluates the observables at a minimum. */
  public static Origin of(
      ProfileStart start, double[] terms, List<ToDoubleFunction<double[]>> observables) {
    double[] values =
        observables.stream().mapToDouble(x -> x.applyAsDouble(start.parameters())).toArray();
    return new Origin(start, terms, observables, values);
  }

  /**
   * Calls FCN at a minimum; from then on one call is kept back, for a last one there.
   *
   * @throws IllegalArgumentException if FCN does not have the value that is on record
   */
  public static Answer call(ProfileStart minimum, Calls calls) {
    Answer answer = calls.answers(1, i -> minimum.parameters())[0];
    calls.keepOneBack();
    double noise = minimum.quality().noise() + Math.ulp(minimum.riseTo(0));
    // ITERATE ends in a trough of the noise, and its estimate of that may be low.
    if (!(Math.abs(minimum.riseTo(answer.value()))
        <= SAME_VALUE + Noise.margin(NoiseEstimate.ALIKE * noise))) {
      throw new IllegalArgumentException(
          "FCN is %s at the minimum, where it was %s: it is another function, or it has changed"
              .formatted(answer.value(), minimum.fval()));
    }
    return answer;
  }

  /** Returns the origin as a sample, all of whose quantities are 0. */
  public Sample sample() {
    return new Sample(start.centre(), new double[1 + values.length], new double[terms.length]);
  }

  /**
   * Returns whether a quantity differs from that of a centre by no more than a long sum's rounding.
   */
  public boolean isConstant(int quantity, Sample centre, List<Sample> samples) {
    double rounding = ROUNDINGS * rounding(quantity, centre);
    return samples.stream()
        .allMatch(
            sample -> Math.abs(sample.values()[quantity] - centre.values()[quantity]) <= rounding);
  }

  /** Returns the spacing of the doubles in which a quantity was computed. */
  public double rounding(int quantity, Sample near) {
    double zero = quantity == 0 ? start.riseTo(0) : values[quantity - 1];
    return Math.ulp(Math.abs(zero) + Math.abs(near.values()[quantity]));
  }
}
