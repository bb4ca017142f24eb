package org.jiterate.profile;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.Noise;

/**
 * The lowest minimum, from which all quantities are measured.
 *
 * @param terms FCN's terms there
 * @param values the observables there
 */
record Origin(
    ProfileStart start,
    double[] terms,
    List<ToDoubleFunction<double[]>> observables,
    double[] values) {
  /** Two calls at one point may differ by this much χ², besides their noise. */
  private static final double SAME_VALUE = 2e-3;

  static Origin of(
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
  static Answer call(ProfileStart minimum, Calls calls) {
    Answer answer = calls.answers(1, i -> minimum.parameters())[0];
    calls.keepOneBack();
    double noise = minimum.quality().noise() + Math.ulp(minimum.riseTo(0));
    // ITERATE ends in a trough of the noise, and its estimate of that may be low.
    if (!(Math.abs(minimum.riseTo(answer.value())) <= SAME_VALUE + 4 * Noise.margin(noise))) {
      throw new IllegalArgumentException(
          "FCN is %s at the minimum, where it was %s: it is another function, or it has changed"
              .formatted(answer.value(), minimum.fval()));
    }
    return answer;
  }

  Sample sample() {
    return new Sample(start.centre(), new double[1 + values.length], new double[terms.length]);
  }

  /** Returns the spacing of the doubles in which a quantity was computed. */
  double rounding(int quantity, Sample near) {
    double zero = quantity == 0 ? start.riseTo(0) : values[quantity - 1];
    return Math.ulp(Math.abs(zero) + Math.abs(near.values()[quantity]));
  }
}
