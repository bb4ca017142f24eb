package org.jiterate.eval.internal;

/**
 * What one call gave.
 *
 * @param value FCN's value
 * @param terms the values of its terms; empty if it has none, or the evaluator gives none
 */
public record Answer(double value, double[] terms) {
  private static final double[] NO_TERMS = {};

  static Answer of(Request kind, double[] numbers) {
    if (kind != Request.TERMS) {
      return new Answer(numbers[0], NO_TERMS);
    }
    // In the order of SumFcn.valueOf, for the same bits.
    double sum = 0;
    for (double term : numbers) {
      sum += term;
    }
    return new Answer(sum, numbers);
  }
}
