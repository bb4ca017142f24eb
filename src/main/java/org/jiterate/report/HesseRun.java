package org.jiterate.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnUserParameterState;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jiterate.eval.internal.Calls;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jspecify.annotations.Nullable;

/**
 * What HESSE found.
 *
 * @param status what kind of matrix it made
 * @param errors its errors in external order: 0 if fixed, NaN if unknown
 * @param parabola its Hessian, if it has one
 * @param calls its FCN calls
 */
record HesseRun(Status status, double[] errors, @Nullable Parabola parabola, long calls) {
  /** JMinuit calls a state valid in all these cases, and gives a covariance only in the first. */
  enum Status {
    COVARIANCE("gave a covariance", ""),
    FORCED("NO COVARIANCE: it forced its matrix to be positive definite", " (forced matrix)"),
    DIAGONAL("NO COVARIANCE: it gave up, and its errors ignore correlations", " (diagonal matrix)"),
    FAILED("FAILED: it gave no usable errors", "");

    final String words;

    /** What to add wherever its predictions are shown. */
    final String remark;

    Status(String words, String remark) {
      this.words = words;
      this.remark = remark;
    }
  }

  /** Runs MnHesse on FCN/errorDef, because MnHesse takes the error definition to be 1. */
  static HesseRun at(Problem problem, List<Parameter> point) {
    int[] variables = variables(point);
    double[] errors = point.stream().mapToDouble(p -> p.isVariable() ? Double.NaN : 0).toArray();
    if (variables.length == 0) {
      return new HesseRun(Status.FAILED, errors, null, 0);
    }
    try (Calls calls = problem.open("HESSE", variables.length * (variables.length + 21L) / 2)) {
      MinuitCalls counted = new MinuitCalls(calls);
      HesseSamples samples =
          new HesseSamples(p -> counted.valueOf(p) / problem.errorDef(), variables);
      List<Parameter> start = point.stream().map(HesseRun::withUsableStep).toList();
      Optional<MnUserParameterState> state =
          counted.run(() -> new MnHesse().calculate(samples, States.toUserParameters(start)));
      if (state.isEmpty()) {
        return new HesseRun(Status.FAILED, errors, null, calls.count());
      }
      for (int i : variables) {
        errors[i] = state.get().error(i);
      }
      double[] ofVariables = Arrays.stream(variables).mapToDouble(i -> errors[i]).toArray();
      Parabola parabola = parabola(state.get(), samples, ofVariables).orElse(null);
      Status status = parabola == null ? Status.FAILED : status(state.get(), samples);
      return new HesseRun(status, errors, parabola, calls.count());
    }
  }

  /** Returns the external indices of the variable parameters. */
  static int[] variables(List<Parameter> parameters) {
    return IntStream.range(0, parameters.size())
        .filter(i -> parameters.get(i).isVariable())
        .toArray();
  }

  private static Status status(MnUserParameterState state, HesseSamples samples) {
    if (state.hasCovariance()) {
      return Status.COVARIANCE;
    }
    return samples.hasAllPairs() ? Status.FORCED : Status.DIAGONAL;
  }

  private static Optional<Parabola> parabola(
      MnUserParameterState state, HesseSamples samples, double[] errors) {
    if (!Arrays.stream(errors).allMatch(HesseRun::isUsable)) {
      return Optional.empty();
    }
    double[][] mixed =
        samples.hasAllPairs() ? samples.offDiagonal() : new double[errors.length][errors.length];
    try {
      return States.covariance(state)
          .map(Parabola::ofCovariance)
          .or(() -> ForcedHessian.rebuild(mixed, errors));
    } catch (MathIllegalArgumentException singular) {
      return Optional.empty();
    }
  }

  /** A failed fit can leave errors from which HESSE could not take a first step. */
  private static Parameter withUsableStep(Parameter p) {
    double guess = p.value() == 0 ? 0.1 : Math.abs(p.value()) / 10;
    return isUsable(p.error()) ? p : p.with(p.value(), guess);
  }

  private static boolean isUsable(double error) {
    return error > 0 && Double.isFinite(error);
  }
}
