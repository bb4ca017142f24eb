package org.freehep.math.minuit;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.engine.Contour;
import org.jiterate.engine.Crossing;

/** A contour, with the MINOS intervals of its two parameters. */
public class ContoursError {
  private final List<Point> points = new ArrayList<>();
  private final MinosError xError;
  private final MinosError yError;
  private final int calls;

  ContoursError(FunctionMinimum minimum, int x, int y, Contour contour) {
    contour.points().forEach(values -> points.add(new Point(values[x], values[y])));
    xError = interval(minimum, x, contour.ends().get(0), contour.ends().get(2));
    yError = interval(minimum, y, contour.ends().get(1), contour.ends().get(3));
    calls = contour.calls();
  }

  /** Returns the points, anticlockwise from the lowest x. */
  public List<Point> points() {
    return points;
  }

  /** Returns the extent in x, as offsets from the minimum. */
  public Point xRange() {
    return xError.range();
  }

  /** Returns the external index of x. */
  public int xpar() {
    return xError.parameter();
  }

  /** Returns the MINOS interval of x. */
  public MinosError xMinosError() {
    return xError;
  }

  /** Returns x at the minimum. */
  public double xmin() {
    return xError.min();
  }

  /** Returns the extent in y, as offsets from the minimum. */
  public Point yRange() {
    return yError.range();
  }

  /** Returns the external index of y. */
  public int ypar() {
    return yError.parameter();
  }

  /** Returns the MINOS interval of y. */
  public MinosError yMinosError() {
    return yError;
  }

  /** Returns y at the minimum. */
  public double ymin() {
    return yError.min();
  }

  /** Returns the calls of FCN. */
  public int nfcn() {
    return calls;
  }

  @Override
  public String toString() {
    return MnPrint.text(this);
  }

  private static MinosError interval(
      FunctionMinimum minimum, int parameter, Crossing lower, Crossing upper) {
    return new MinosError(
        minimum,
        parameter,
        new MnCross(minimum, parameter, lower),
        new MnCross(minimum, parameter, upper));
  }
}
