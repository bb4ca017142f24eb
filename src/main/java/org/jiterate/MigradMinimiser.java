package org.jiterate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.Engine;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.MinuitSettings;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Minimiser;

/** Runs the Lagrange fits on MIGRAD, of whichever engine is on the class path. */
final class MigradMinimiser implements Minimiser {
  /** The function ends a long run itself. */
  private static final int MAX_CALLS = 1_000_000;

  /**
   * The low strategy takes no Hessian; the caller measures its own, at steps that suit the noise.
   */
  private static final int STRATEGY = 0;

  /** So small that the function, which knows its noise, is the one to end the run. */
  private static final double TOLERANCE = 1e-8;

  @Override
  public void minimise(Function function, int dimension) {
    FCNGradientBase fcn =
        new FCNGradientBase() {
          @Override
          public double valueOf(double[] w) {
            return function.value(w);
          }

          @Override
          public double[] gradient(double[] w) {
            return function.gradient(w);
          }
        };
    List<Parameter> origin =
        IntStream.range(0, dimension).mapToObj(k -> Parameter.free("z" + k, 0, 1)).toList();
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    MinuitRun run =
        new MinuitRun(
            Calls.limiting(Fcn.of(fcn), MAX_CALLS),
            new MinuitSettings(1, STRATEGY, TOLERANCE, 0, false),
            States.start(origin, Vectors.diagonal(ones)));
    run.migrad();
    // JMinuit throws on ordinary hard fits, which then count as stalled. Our engine never should.
    if (Engine.isOurs() && run.engineFault().isPresent()) {
      throw run.engineFault().get();
    }
  }
}
