package org.jiterate.cli;

import java.util.List;
import java.util.Optional;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.data.TableFit;
import org.jiterate.formula.Formula;
import org.jiterate.report.FitSummary;

/**
 * What {@code --observable} finds.
 *
 * @param name its name
 * @param value its value at the minimum
 * @param error its linear error, or NaN
 * @param interval its range at Δχ² = 1, if it could be sought
 * @param notes sentences on what went wrong or is doubtful
 */
record Observable(
    String name,
    double value,
    double error,
    Optional<LagrangeInterval> interval,
    List<String> notes) {
  /** By parameter: around a doubtful minimum the search can wander for a long time. */
  private static final long CALLS_IN_DOUBT = 2_000;

  static Observable of(String name, Formula formula, TableFit fit, Work work) {
    IterateResult result = fit.iterate();
    double value = formula.applyAsDouble(result.values());
    if (!Double.isFinite(value)) {
      return new Observable(
          name,
          value,
          Double.NaN,
          Optional.empty(),
          List.of("It is " + value + " at the minimum."));
    }
    LagrangeInterval interval =
        new LagrangeCommand(fit.fcn(), result)
            .withEvaluator(work.evaluator())
            .withListener(work.progress())
            .withMaxCalls(fit.isValid() ? Long.MAX_VALUE : CALLS_IN_DOUBT * result.values().length)
            .interval(formula);
    double error = result.hasCovariance() ? result.gradientErrorOf(formula) : Double.NaN;
    return new Observable(name, value, error, Optional.of(interval), interval.notes());
  }

  /** Returns whether both ends are known, if only to be infinite. */
  boolean isAnswered() {
    return interval
        .filter(found -> !Double.isNaN(found.lower()) && !Double.isNaN(found.upper()))
        .isPresent();
  }

  boolean foundLowerMinimum() {
    return interval.flatMap(LagrangeInterval::newMinimum).isPresent();
  }

  FitSummary addTo(FitSummary summary) {
    FitSummary result = summary.withObservable(name, value, error);
    if (interval.isPresent()) {
      result = result.withInterval(name, interval.get());
    }
    if (interval.isEmpty()) {
      result = result.withDiagnostic("OBSERVABLE", name + ": " + String.join(" ", notes));
    }
    return foundLowerMinimum() ? result.withStatus("NEW_MINIMUM", false) : result;
  }
}
