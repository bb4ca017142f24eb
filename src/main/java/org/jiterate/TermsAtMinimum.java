package org.jiterate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.jiterate.eval.internal.Answer;
import org.jiterate.numeric.ChiSquared;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * FCN's terms and their values at the minimum.
 *
 * @param terms the terms; empty if FCN has none
 * @param chi2 each over the error definition; empty if they could not be had
 * @param problem why they cannot be used, or ""
 */
record TermsAtMinimum(List<Term> terms, double[] chi2, String problem) {
  /** The terms may add up to χ² within this share of it; another order of addition loses less. */
  private static final double ROUNDING = 1e-9;

  /** For a run that had no call left to ask for them. */
  static TermsAtMinimum unmeasured(List<Term> terms) {
    return without(terms, "ITERATE was stopped before it had measured the terms");
  }

  /** Takes a call at the minimum, where {@code valueOf} gave {@code fval} with this noise of χ². */
  static TermsAtMinimum of(
      List<Term> terms, Answer answer, double fval, double errorDef, double noise) {
    if (answer.terms().length == 0) {
      return without(terms, "The evaluator gave no terms; it must answer Batch.wantsTerms()");
    }
    double size = Arrays.stream(answer.terms()).map(Math::abs).sum();
    double allowed = ROUNDING * size + (noise > 0 ? Noise.margin(noise) * errorDef : 0);
    if (!(Math.abs(answer.value() - fval) <= allowed)) {
      return without(
          terms,
          "FCN's terms add up to %s, but its valueOf gives %s".formatted(answer.value(), fval));
    }
    return new TermsAtMinimum(terms, Vectors.scaled(1 / errorDef, answer.terms()), "");
  }

  private static TermsAtMinimum without(List<Term> terms, String reason) {
    String none = "FCN has no terms; make it a SumFcn to get results by experiment";
    return new TermsAtMinimum(terms, new double[0], terms.isEmpty() ? none : reason);
  }

  boolean areKnown() {
    return problem.isEmpty();
  }

  void requireKnown() {
    if (!areKnown()) {
      throw new IllegalStateException(problem);
    }
  }

  List<TermResult> results() {
    return IntStream.range(0, chi2.length).mapToObj(this::result).toList();
  }

  private TermResult result(int index) {
    int points = terms.get(index).points();
    double probability = points > 0 ? ChiSquared.probability(chi2[index], points) : Double.NaN;
    return new TermResult(terms.get(index).name(), points, chi2[index], probability);
  }

  /** Returns by how much each term may rise before it objects; a penalty never does. */
  double[] allowances(double confidence) {
    requireKnown();
    if (!(confidence > 0.5 && confidence < 1)) {
      throw new IllegalArgumentException(
          "A dynamic tolerance needs a confidence between 0.5 and 1, such as 0.68, not "
              + confidence);
    }
    if (terms.stream().allMatch(term -> term.points() == 0)) {
      throw new IllegalStateException("No term has data points, so none can set a tolerance");
    }
    return IntStream.range(0, chi2.length).mapToDouble(i -> allowance(i, confidence)).toArray();
  }

  private double allowance(int index, double confidence) {
    Term term = terms.get(index);
    if (term.points() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    if (!(chi2[index] >= 0)) {
      throw new IllegalStateException(
          "Term '%s' is %s at the minimum, so it is no χ² and cannot set a tolerance"
              .formatted(term.name(), chi2[index]));
    }
    ChiSquaredDistribution law = new ChiSquaredDistribution(term.points());
    double ratio =
        law.inverseCumulativeProbability(confidence) / law.inverseCumulativeProbability(0.5);
    return Math.max(chi2[index] * (ratio - 1), Noise.rounding(chi2[index]));
  }
}
