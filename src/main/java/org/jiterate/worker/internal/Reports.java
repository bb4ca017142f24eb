package org.jiterate.worker.internal;

import static org.jiterate.io.InputException.quote;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jiterate.Term;

/**
 * What a worker reports with each value. Its first ordinary call settles that.
 *
 * @param terms the terms, in the order in which they are added
 * @param observables the observables' names
 */
record Reports(List<Term> terms, List<String> observables) {
  static final Reports NONE = new Reports(List.of(), List.of());

  /** Relative to the terms' sizes. It allows for a sum in single precision. */
  private static final double SUM_TOLERANCE = 1e-5;

  /**
   * The numbers of one call.
   *
   * @param value FCN's value
   * @param terms the values of its terms
   * @param observables those of its observables, with NaN for one that was not reported
   */
  record Values(double value, double[] terms, double[] observables) {}

  static Reports of(Exchange call) {
    Set<String> names = new HashSet<>();
    for (Term term : call.terms.keySet()) {
      if (!names.add(term.name())) {
        throw new ProtocolViolation("reported two terms named " + quote(term.name()));
      }
    }
    return new Reports(List.copyOf(call.terms.keySet()), List.copyOf(call.observables.keySet()));
  }

  /**
   * Returns a finished call's numbers. The value is the terms' sum, for the same bits either way.
   */
  Values read(Exchange call) {
    double value = call.answer.join()[0];
    double[] reported = new double[observables.size()];
    Arrays.setAll(reported, i -> call.observables.getOrDefault(observables.get(i), Double.NaN));
    double[] parts = new double[terms.size()];
    if (call.terms.isEmpty() || !Double.isFinite(value)) {
      // FCN has refused the point before it came to its terms.
      Arrays.fill(parts, 0, Math.min(1, parts.length), value);
      return new Values(value, parts, reported);
    }
    if (call.terms.size() != terms.size() || !call.terms.keySet().containsAll(terms)) {
      throw new ProtocolViolation("reported other terms than in its first call");
    }
    double sum = 0;
    double size = 0;
    for (int i = 0; i < parts.length; i++) {
      parts[i] = call.terms.getOrDefault(terms.get(i), Double.NaN);
      sum += parts[i];
      size += Math.abs(parts[i]);
    }
    if (!(Math.abs(sum - value) <= SUM_TOLERANCE * size && Double.isFinite(sum))) {
      throw new ProtocolViolation("answered " + value + ", but its terms add up to " + sum);
    }
    return new Values(sum, parts, reported);
  }
}
