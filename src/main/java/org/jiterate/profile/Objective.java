package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;

/**
 * What one fit minimises: χ² plus terms in the observables. Whatever the terms, a minimum has the
 * lowest χ² that its values of the observables allow, so it is a point of the profile.
 */
record Objective(List<Term> terms) {
  static final Objective CHI2 = new Objective(List.of());

  /**
   * −slope·(x − target) + stiffness·(x − target)², for x a weighted sum of a sample's values. With
   * no stiffness this is the paper's λ term; with some it reaches where the profile is not convex.
   */
  static final class Term {
    final double[] weights;
    final double target;
    final double slope;
    final double stiffness;

    Term(double[] weights, double target, double slope, double stiffness) {
      this.weights = weights;
      this.target = target;
      this.slope = slope;
      this.stiffness = stiffness;
    }

    /** Returns x, or its slope if given the slopes of the values. */
    double x(double[] values) {
      return Vectors.dot(weights, values);
    }

    /** Returns the force toward larger x. At a minimum it equals the profile's slope. */
    double pull(Sample sample) {
      return slope - 2 * stiffness * (x(sample.values) - target);
    }
  }

  Objective with(Term term) {
    List<Term> more = new ArrayList<>(terms);
    more.add(term);
    return new Objective(List.copyOf(more));
  }

  /** Returns the value, or NaN where anything that it needs is not finite. */
  double at(Sample sample) {
    double sum = sample.chi2();
    for (Term term : terms) {
      double miss = term.x(sample.values) - term.target;
      sum += miss * (term.stiffness * miss - term.slope);
    }
    return Double.isFinite(sum) ? sum : Double.NaN;
  }

  /** Returns the lowest of these samples, which is the first unless another is lower. */
  Sample lowest(Sample first, List<Sample> others) {
    Sample lowest = first;
    for (Sample sample : others) {
      lowest = at(sample) < at(lowest) ? sample : lowest;
    }
    return lowest;
  }

  /** Returns the derivative by each of the sample's values: 1 for χ², then the paper's λ. */
  double[] multipliers(Sample sample) {
    double[] multipliers = Vectors.unit(sample.values.length, 0);
    for (Term term : terms) {
      Vectors.addTo(multipliers, -term.pull(sample), term.weights);
    }
    return multipliers;
  }

  /**
   * Returns the terms' own share of half the second derivative, along two axes with these slopes.
   */
  double stiffness(double[] slopes, double[] otherSlopes) {
    double sum = 0;
    for (Term term : terms) {
      sum += term.stiffness * term.x(slopes) * term.x(otherSlopes);
    }
    return sum;
  }
}
