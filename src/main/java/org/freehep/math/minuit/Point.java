package org.freehep.math.minuit;

/** A pair of numbers: a point of a plot, or the two ends of a range. */
public class Point {
  /** The abscissa, or the lower end. */
  public double first;

  /** The ordinate, or the upper end. */
  public double second;

  /** Makes a pair. */
  public Point(double first, double second) {
    this.first = first;
    this.second = second;
  }
}
