package org.jiterate.data;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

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
 * @param pooledPull for a table of counts, the same for some rows that are added into one bin
 * @param parts the terms of the model's sum, which add up to it; empty if it is no sum
 */
public record Points(
    String xName,
    String yName,
    double[] x,
    double[] y,
    double[] sigma,
    InRow model,
    Optional<Curve> curve,
    double[] deviances,
    Optional<ToDoubleFunction<int[]>> pooledPull,
    List<Part> parts) {
  /**
   * One term of the model, in the units of the whole.
   *
   * @param formula its text
   * @param model its value for each point
   * @param curve its value at any x, if the whole model has a curve
   */
  public record Part(String formula, InRow model, Optional<Curve> curve) {}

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
