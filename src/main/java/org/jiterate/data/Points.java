package org.jiterate.data;

import java.util.Optional;

/**
 * A table and its model, as a figure shows them. The arrays are shared, and never changed.
 *
 * @param xName the name of x
 * @param yName the name of y
 * @param x the positions
 * @param y the values
 * @param sigma their errors
 * @param model the model's value for each of them
 * @param curve the model at any x, if it depends on nothing else
 * @param deviances for counts, the signed root of each deviance; else empty
 */
public record Points(
    String xName,
    String yName,
    double[] x,
    double[] y,
    double[] sigma,
    InRow model,
    Optional<Curve> curve,
    double[] deviances) {
  /** The model at one point. */
  public interface InRow {
    /** Returns its value. */
    double at(double[] parameters, int row);
  }

  /** The model between the points. */
  public interface Curve {
    /** Returns its value. */
    double at(double[] parameters, double x);
  }
}
