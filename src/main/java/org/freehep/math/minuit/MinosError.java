package org.freehep.math.minuit;

import org.jiterate.engine.Crossing;

/**
 * A parameter's MINOS interval, as signed offsets from the minimum. An end that meets a limit first
 * is not valid, and its offset reaches to the limit. Any other end that is not valid is NaN.
 */
public class MinosError {
  private final int parameter;
  private final double min;
  private final MnCross lower;
  private final MnCross upper;

  MinosError(FunctionMinimum minimum, int parameter, MnCross lower, MnCross upper) {
    this.parameter = parameter;
    this.lower = lower;
    this.upper = upper;
    min = minimum.userState().value(parameter);
  }

  /** Returns both offsets. */
  public Point range() {
    return new Point(lower(), upper());
  }

  /** Returns the parameter's external index. */
  public int parameter() {
    return parameter;
  }

  /** Returns the parameter's value at the minimum. */
  public double min() {
    return min;
  }

  /** Returns the calls of FCN for both ends. */
  public int nfcn() {
    return lower.nfcn() + upper.nfcn();
  }

  /** Returns whether both ends were found. */
  public boolean isValid() {
    return lowerValid() && upperValid();
  }

  /** Returns the offset of the lower end. */
  public double lower() {
    return lower.offset();
  }

  /** Returns the last fit on the lower side, with the parameter fixed; it holds any new minimum. */
  public MnUserParameterState lowerState() {
    return lower.state();
  }

  /** Returns whether the lower end was found. */
  public boolean lowerValid() {
    return lower.is(Crossing.Kind.FOUND);
  }

  /** Returns whether the lower limit came before FCN had risen enough. */
  public boolean atLowerLimit() {
    return lower.is(Crossing.Kind.AT_LIMIT);
  }

  /** Returns whether the calls ran out on the lower side. */
  public boolean atLowerMaxFcn() {
    return lower.is(Crossing.Kind.OUT_OF_CALLS);
  }

  /** Returns whether a point below the minimum was met on the lower side. */
  public boolean lowerNewMin() {
    return lower.is(Crossing.Kind.NEW_MINIMUM);
  }

  /** Returns the offset of the upper end. */
  public double upper() {
    return upper.offset();
  }

  /** Returns the last fit on the upper side, with the parameter fixed; it holds any new minimum. */
  public MnUserParameterState upperState() {
    return upper.state();
  }

  /** Returns whether the upper end was found. */
  public boolean upperValid() {
    return upper.is(Crossing.Kind.FOUND);
  }

  /** Returns whether the upper limit came before FCN had risen enough. */
  public boolean atUpperLimit() {
    return upper.is(Crossing.Kind.AT_LIMIT);
  }

  /** Returns whether the calls ran out on the upper side. */
  public boolean atUpperMaxFcn() {
    return upper.is(Crossing.Kind.OUT_OF_CALLS);
  }

  /** Returns whether a point below the minimum was met on the upper side. */
  public boolean upperNewMin() {
    return upper.is(Crossing.Kind.NEW_MINIMUM);
  }

  boolean metWall() {
    return lower.is(Crossing.Kind.AT_WALL) || upper.is(Crossing.Kind.AT_WALL);
  }

  @Override
  public String toString() {
    return MnPrint.text(this);
  }
}
