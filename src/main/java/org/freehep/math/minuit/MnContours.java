package org.freehep.math.minuit;

import java.util.List;
import org.jiterate.engine.Contour;
import org.jiterate.engine.Minimum;

/**
 * Contours: the line in the plane of two parameters on which FCN, minimised over the others, has
 * risen by the error definition. An {@code errDef} argument multiplies the minimum's own.
 *
 * <p>The points run anticlockwise from the lowest x. The four extremes are among them, and so are
 * the corners where a limit cuts the region, as far as the number of points allows. There are none
 * if an extreme cannot be found.
 */
public class MnContours {
  private static final int DEFAULT_POINTS = 20;

  private final FCNBase fcn;
  private final FunctionMinimum minimum;
  private final MnStrategy strategy;

  /** Uses strategy 1. */
  public MnContours(FCNBase fcn, FunctionMinimum minimum) {
    this(fcn, minimum, MnStrategy.DEFAULT_LEVEL);
  }

  /** Uses strategy 0, 1 or 2. */
  public MnContours(FCNBase fcn, FunctionMinimum minimum, int strategy) {
    this(fcn, minimum, new MnStrategy(strategy));
  }

  /** Uses this strategy. */
  public MnContours(FCNBase fcn, FunctionMinimum minimum, MnStrategy strategy) {
    this.fcn = fcn;
    this.minimum = minimum;
    this.strategy = strategy;
  }

  /** Returns 20 points of the contour of two variable parameters. */
  public List<Point> points(int x, int y) {
    return points(x, y, 1);
  }

  /** The same, at a multiple of the error definition. */
  public List<Point> points(int x, int y, double errDef) {
    return points(x, y, errDef, DEFAULT_POINTS);
  }

  /** The same, with this many points. */
  public List<Point> points(int x, int y, double errDef, int points) {
    return contour(x, y, errDef, points).points();
  }

  /** Returns 20 points of the contour, with the MINOS intervals of both parameters. */
  public ContoursError contour(int x, int y) {
    return contour(x, y, 1);
  }

  /** The same, at a multiple of the error definition. */
  public ContoursError contour(int x, int y, double errDef) {
    return contour(x, y, errDef, DEFAULT_POINTS);
  }

  /** The same, with this many points. */
  public ContoursError contour(int x, int y, double errDef, int points) {
    minimum.userParameters().requireVariable(x);
    minimum.userParameters().requireVariable(y);
    if (x == y) {
      throw new IllegalArgumentException(
          "A contour needs two different parameters, not " + x + " twice");
    }
    double calls =
        Math.max(DEFAULT_POINTS, points)
            * (double) Minimum.defaultCalls(minimum.userState().variableParameters());
    Minimum origin = minimum.origin(fcn, strategy, errDef, 0, (int) calls);
    return new ContoursError(minimum, x, y, Contour.trace(origin, x, y, points));
  }
}
