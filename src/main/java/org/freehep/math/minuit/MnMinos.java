package org.freehep.math.minuit;

import org.jiterate.engine.Minimum;
import org.jiterate.engine.Minos;

/**
 * MINOS: the values of a parameter at which FCN, minimised over the others, has risen by the error
 * definition. An {@code errDef} argument multiplies the minimum's own, so 4 gives two standard
 * errors. A call limit holds for each end; 0 means 20(200 + 100n + 5n²).
 */
public class MnMinos {
  private final FCNBase fcn;
  private final FunctionMinimum minimum;
  private final MnStrategy strategy;

  /** Uses strategy 1. */
  public MnMinos(FCNBase fcn, FunctionMinimum minimum) {
    this(fcn, minimum, MnStrategy.DEFAULT_LEVEL);
  }

  /** Uses strategy 0, 1 or 2. */
  public MnMinos(FCNBase fcn, FunctionMinimum minimum, int strategy) {
    this(fcn, minimum, new MnStrategy(strategy));
  }

  /** Uses this strategy. */
  public MnMinos(FCNBase fcn, FunctionMinimum minimum, MnStrategy strategy) {
    this.fcn = fcn;
    this.minimum = minimum;
    this.strategy = strategy;
  }

  /** Returns the interval of a variable parameter. */
  public MinosError minos(int parameter) {
    return minos(parameter, 1);
  }

  /** The same, at a multiple of the error definition. */
  public MinosError minos(int parameter, double errDef) {
    return minos(parameter, errDef, 0);
  }

  /** The same, with a call limit. */
  public MinosError minos(int parameter, double errDef, int maxCalls) {
    return new MinosError(
        minimum, parameter, loval(parameter, errDef, maxCalls), upval(parameter, errDef, maxCalls));
  }

  /** Returns both offsets, as {@link MinosError#range} does. */
  public Point range(int parameter) {
    return range(parameter, 1);
  }

  /** The same, at a multiple of the error definition. */
  public Point range(int parameter, double errDef) {
    return range(parameter, errDef, 0);
  }

  /** The same, with a call limit. */
  public Point range(int parameter, double errDef, int maxCalls) {
    return minos(parameter, errDef, maxCalls).range();
  }

  /** Returns the lower offset, as {@link MinosError#lower} does. */
  public double lower(int parameter) {
    return lower(parameter, 1);
  }

  /** The same, at a multiple of the error definition. */
  public double lower(int parameter, double errDef) {
    return lower(parameter, errDef, 0);
  }

  /** The same, with a call limit. */
  public double lower(int parameter, double errDef, int maxCalls) {
    return loval(parameter, errDef, maxCalls).offset();
  }

  /** Returns the upper offset, as {@link MinosError#upper} does. */
  public double upper(int parameter) {
    return upper(parameter, 1);
  }

  /** The same, at a multiple of the error definition. */
  public double upper(int parameter, double errDef) {
    return upper(parameter, errDef, 0);
  }

  /** The same, with a call limit. */
  public double upper(int parameter, double errDef, int maxCalls) {
    return upval(parameter, errDef, maxCalls).offset();
  }

  /** Returns the lower end, as a type that only this package can read. */
  public MnCross loval(int parameter) {
    return loval(parameter, 1);
  }

  /** The same, at a multiple of the error definition. */
  public MnCross loval(int parameter, double errDef) {
    return loval(parameter, errDef, 0);
  }

  /** The same, with a call limit. */
  public MnCross loval(int parameter, double errDef, int maxCalls) {
    return end(parameter, -1, errDef, maxCalls);
  }

  /** Returns the upper end, as a type that only this package can read. */
  public MnCross upval(int parameter) {
    return upval(parameter, 1);
  }

  /** The same, at a multiple of the error definition. */
  public MnCross upval(int parameter, double errDef) {
    return upval(parameter, errDef, 0);
  }

  /** The same, with a call limit. */
  public MnCross upval(int parameter, double errDef, int maxCalls) {
    return end(parameter, 1, errDef, maxCalls);
  }

  private MnCross end(int parameter, int sign, double errDef, int maxCalls) {
    minimum.userParameters().requireVariable(parameter);
    int defaultCalls = Minimum.defaultCalls(minimum.userState().variableParameters());
    Minimum origin = minimum.origin(fcn, strategy, errDef, maxCalls, defaultCalls);
    return new MnCross(minimum, parameter, Minos.end(origin, parameter, sign));
  }
}
