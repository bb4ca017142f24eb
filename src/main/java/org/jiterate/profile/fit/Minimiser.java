package org.jiterate.profile.fit;

/** A variable-metric minimiser, such as MIGRAD. */
@FunctionalInterface
public interface Minimiser {
  /**
   * Minimises from the origin, with unit covariance and no limits, until it makes no more progress.
   * The function remembers its own best point, and ends the run when that is good enough, with an
   * unchecked exception that must reach the caller.
   */
  void minimise(Function function, int dimension);

  /** What is minimised. It is close to |w − w₀|² plus a constant. */
  interface Function {
    /** Returns the value at {@code w}, which is always finite. */
    double value(double[] w);

    /** Returns the gradient at {@code w}. */
    double[] gradient(double[] w);
  }
}
