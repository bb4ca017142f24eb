package org.jiterate.eval;

/**
 * FCN calls that do not depend on each other. An {@link Evaluator} takes each point and puts its
 * result back, once, in any order and from any thread.
 */
public interface Batch {
  /** Returns the number of points. */
  int size();

  /** Makes the point with this index: a new array of all parameters, in external order. */
  double[] point(int index);

  /** Returns whether the batch asks for {@code FCNGradientBase.gradient} and not for the value. */
  boolean wantsGradients();

  /**
   * Returns whether the batch asks for {@code SumFcn.termValues}. An evaluator may put the value
   * instead, and the results then lack the terms.
   */
  default boolean wantsTerms() {
    return false;
  }

  /** Takes FCN's value at a point, in a batch of values. */
  void putValue(int index, double value);

  /** Takes FCN's gradient at a point, in a batch of gradients. */
  void putGradient(int index, double[] gradient);

  /** Takes the values of FCN's terms at a point, in a batch of terms. */
  default void putTerms(int index, double[] terms) {
    throw new IllegalStateException("This batch does not ask for terms");
  }
}
