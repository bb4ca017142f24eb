package org.jiterate.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freehep.math.minuit.MnUserParameterState;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.MinuitSettings;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Spaces;
import org.jiterate.jminuit.States;
import org.jspecify.annotations.Nullable;

/**
 * What HESSE found.
 *
 * @param status what kind of matrix it made
 * @param errors its errors in external order: 0 if fixed, NaN if unknown
 * @param parabola its Hessian, if it has one
 * @param calls its FCN calls
 * @param fault what the engine threw, as a clause, if that is why it failed
 */
public record HesseRun(
    Status status,
    double[] errors,
    @Nullable Parabola parabola,
    long calls,
    Optional<String> fault) {
  /** JMinuit calls a state valid in all these cases, and gives a covariance only in the first. */
  public enum Status {
    COVARIANCE("gave a covariance", ""),
    FORCED("NO COVARIANCE: it forced its matrix to be positive definite", " (forced matrix)"),
    DIAGONAL("NO COVARIANCE: it gave up, and its errors ignore correlations", " (diagonal matrix)"),
    FAILED("FAILED: it gave no usable errors", "");

    /** The status in words. */
    public final String words;

    /** What to add wherever its predictions are shown. */
    public final String remark;

    Status(String words, String remark) {
      this.words = words;
      this.remark = remark;
    }
  }

  /** Runs HESSE at this point, with its errors as first steps. */
  public static HesseRun at(Problem problem, List<Parameter> point) {
    int[] variables = Spaces.variableIndices(point);
    double[] errors = point.stream().mapToDouble(p -> p.isVariable() ? Double.NaN : 0).toArray();
    if (variables.length == 0) {
      return new HesseRun(Status.FAILED, errors, null, 0, Optional.empty());
    }
    try (Calls calls = problem.open("HESSE", variables.length * (variables.length + 21L) / 2)) {

      HesseSamples samples = new HesseSamples(p -> calls.value(p) / problem.errorDef(), variables);
      List<Parameter> start = point.stream().map(p -> p.with(p.value(), p.step())).toList();
      MinuitRun run =
          new MinuitRun(
              Calls.limiting(Fcn.of(samples), Long.MAX_VALUE),
              MinuitSettings.of(1),
              States.start(start));
      Optional<MnUserParameterState> state = run.hesse();
      if (state.isEmpty()) {
        Optional<String> fault = run.engineFault().map(Throwable::getMessage);
        return new HesseRun(Status.FAILED, errors, null, calls.count(), fault);
      }
      for (int i : variables) {
        errors[i] = state.get().error(i);
      }
      double[] ofVariables = Arrays.stream(variables).mapToDouble(i -> errors[i]).toArray();
      Parabola parabola = parabola(state.get(), samples, ofVariables).orElse(null);
      Status status = parabola == null ? Status.FAILED : status(state.get(), samples);
      return new HesseRun(status, errors, parabola, calls.count(), Optional.empty());
    }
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

  private static boolean isUsable(double error) {
    return error > 0 && Double.isFinite(error);
  }
}
