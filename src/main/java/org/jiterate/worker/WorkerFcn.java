package org.jiterate.worker;

import java.util.List;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.IterateResult;
import org.jiterate.Term;
import org.jiterate.script.ScriptFcn;

/**
 * An FCN whose calls other processes answer; {@link WorkerCommand} starts them. It is thread-safe:
 * each call takes a worker that is free. Calls with a flag go to all workers, but flag 3 only to
 * the first.
 *
 * <p>ITERATE, the Lagrange method and scripts find the worker's gradient and terms by themselves.
 * {@link #observables()} are those that it reports; they cost no call at a point where FCN has been
 * called lately. What a worker offers is known after its call with flag 1.
 *
 * <p>A call throws {@link WorkerException} if its worker fails, and so does every later one.
 */
public interface WorkerFcn extends ScriptFcn, AutoCloseable {
  /** Returns whether the worker has declared a gradient. */
  boolean hasGradient();

  /**
   * Returns this FCN with the gradient that the worker gives at flag 2. MIGRAD needs this type to
   * use one. For a program that is linked with the shim, it does what SET GRADIENT does.
   *
   * @throws IllegalStateException if the worker has declared no gradient, not even one on request
   */
  FCNGradientBase withGradient();

  /** Returns the terms that the worker reports, which may be none. */
  List<Term> terms();

  /**
   * Returns each term's part of FCN, in the order of {@link #terms()}.
   *
   * @throws IllegalStateException if the worker reports no terms
   */
  double[] termValues(double[] parameters);

  /**
   * Ends a fit that had no script: makes the call with flag 3 at this result, about which the
   * worker may ask, and then does what {@link #finish()} does.
   */
  void finish(IterateResult result);

  /**
   * Ends the workers after a fit. In the first, {@code CALL MINUIT} returns, unless the script has
   * said EXIT or STOP, and this waits for the rest of that program.
   *
   * @throws WorkerException if the rest of the program fails
   */
  void finish();

  /** Ends the workers that are left, by force if they are busy or do not end by themselves. */
  @Override
  void close();
}
