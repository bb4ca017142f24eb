package org.jiterate.hessian;

/** A measurement of the off-diagonal elements of M in a frame. */
interface CrossTerms {
  /** Makes the calls that a last round needs beyond those of an early one. */
  void complete();

  /** Returns M, not to be changed; an element is NaN where χ² was not finite. */
  double[][] matrix();

  /** Returns the coefficient of tᵢ²·tⱼ, after {@link #complete}. */
  double cubic(int squared, int linear);

  /** Estimates what higher orders add to Mᵢⱼ, given the sum of the two axes' quartic terms. */
  double truncation(int i, int j, double quartics, double noise);

  /** Measures Mᵢⱼ again about a centre with steps that are {@code scale} times as long. */
  double[] remeasure(double[] centre, Pairs pairs, double scale);
}
