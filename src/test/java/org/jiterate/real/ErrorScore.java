package org.jiterate.real;

import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.testing.Reference;

/**
 * One method's errors against the reference ones. The misses are relative, and NaN for a fit that
 * has no reference errors.
 *
 * @param trusted whether the method called its result valid (MIGRAD, HESSE) or each error that is
 *     scored accurate (ITERATE)
 */
public record ErrorScore(double worstMiss, double medianMiss, boolean trusted, long calls) {
  public static ErrorScore ofMigrad(FitRun run) {
    FunctionMinimum minimum = run.migrad();
    return of(run.fit(), minimum.userState()::error, minimum.isValid(), minimum.nfcn());
  }

  public static ErrorScore ofHesse(FitRun run) {
    long before = run.calls();
    MnUserParameterState state = run.hesse();
    boolean valid = state.isValid() && state.hasCovariance();
    return of(run.fit(), state::error, valid, run.calls() - before);
  }

  public static ErrorScore ofIterate(FitRun run, IterateCommand command) {
    long before = run.calls();
    IterateResult result = run.iterate(command);
    Set<String> scored = run.fit().minimum().errors().keySet();
    boolean accurate =
        scored.isEmpty() ? result.isAccurate() : scored.stream().allMatch(result::isAccurate);
    return of(run.fit(), result::error, accurate, run.calls() - before);
  }

  /** Scores the errors that a function gives by parameter name. */
  public static ErrorScore of(
      RealFit fit, ToDoubleFunction<String> errors, boolean trusted, long calls) {
    double[] misses =
        fit.minimum().errors().entrySet().stream()
            .mapToDouble(exact -> miss(errors.applyAsDouble(exact.getKey()), exact.getValue()))
            .sorted()
            .toArray();
    int n = misses.length;
    if (n == 0) {
      return new ErrorScore(Double.NaN, Double.NaN, trusted, calls);
    }
    return new ErrorScore(misses[n - 1], (misses[(n - 1) / 2] + misses[n / 2]) / 2, trusted, calls);
  }

  private static double miss(double measured, double exact) {
    return Reference.miss(new double[] {measured}, new double[] {exact});
  }

  @Override
  public String toString() {
    String misses =
        Double.isNaN(worstMiss)
            ? "no reference"
            : String.format(Locale.ROOT, "%.2g, median %.2g", worstMiss, medianMiss);
    return String.format(Locale.ROOT, "%s (%,d), %s", misses, calls, trusted ? "valid" : "flagged");
  }
}
