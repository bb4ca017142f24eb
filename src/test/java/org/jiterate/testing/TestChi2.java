package org.jiterate.testing;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/** Small functions as the numerics see them, with their minimum at the origin. */
public final class TestChi2 {
  private TestChi2() {}

  public static Chi2Function of(int size, FCNBase fcn) {
    return above(Double.NEGATIVE_INFINITY, size, fcn);
  }

  /** Every parameter has this lower limit. */
  public static Chi2Function above(double limit, int size, FCNBase fcn) {
    Bounds bounds =
        new Bounds(Vectors.filled(size, limit), Vectors.filled(size, Double.POSITIVE_INFINITY));
    return new Chi2Function(
        new Calls(fcn, Evaluator.serial(), Long.MAX_VALUE, null),
        new ParameterSpace(new double[size], IntStream.range(0, size).toArray(), bounds),
        1);
  }

  public static LineFunction line(DoubleUnaryOperator f) {
    return at -> Arrays.stream(at).map(t -> f.applyAsDouble(t) - f.applyAsDouble(0)).toArray();
  }

  public static StepRule rule(int size, double noise) {
    return StepRule.automatic(noise, Vectors.filled(size, 1e20));
  }

  /** The automatic steps along the parameters' own axes. */
  public static Frame frame(Chi2Function chi2, double noise) {
    int size = chi2.space().indices().length;
    BasisVector[] basis = BasisVector.basis(Vectors.diagonal(Vectors.filled(size, 1)));
    return StepTuner.tune(chi2, chi2.point(new double[size]), basis, rule(size, noise), true);
  }
}
