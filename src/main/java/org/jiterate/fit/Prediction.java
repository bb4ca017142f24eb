package org.jiterate.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;

/**
 * An observable's value and range.
 *
 * @param name its name
 * @param value its value at the minimum
 * @param error its linear error, as {@link Fit#errorOf} gives it
 * @param interval its range at Δχ² = 1, if it could be sought
 * @param notes sentences on what went wrong or is doubtful
 */
public record Prediction(
    String name,
    double value,
    double error,
    Optional<LagrangeInterval> interval,
    List<String> notes) {
  /** By parameter: around a doubtful minimum the search can wander for a long time. */
  private static final long CALLS_IN_DOUBT = 2_000;

  /** Finds the range of this observable. */
  public static Prediction of(Fit fit, String name, ToDoubleFunction<double[]> formula) {
    IterateResult result = fit.iterate();
    double value = formula.applyAsDouble(result.values());
    if (!Double.isFinite(value)) {
      String where = fit.isValid() ? "at the minimum" : "where the fit stopped, which is not valid";
      return without(name, value, "It is " + value + " " + where + ".");
    }
    if (fit.validity() == Fit.Validity.NO_ERRORS) {
      return without(name, value, "It has no interval, since the fit has no errors.");
    }
    LagrangeInterval interval =
        fit.lagrange()
            .withMaxCalls(fit.isValid() ? Long.MAX_VALUE : CALLS_IN_DOUBT * result.values().length)
            .interval(formula);
    boolean fruitless =
        interval.lowerStatus() == LagrangeStatus.CONSTANT
            || (Double.isNaN(interval.lower()) && Double.isNaN(interval.upper()));
    if (!fit.isValid() && fruitless && interval.newMinimum().isEmpty()) {
      // The search had no usable errors to go by, so its failure says nothing of the observable.
      return without(name, value, "It has no interval, since the fit is not valid.");
    }
    return new Prediction(
        name, value, fit.errorOf(formula), Optional.of(interval), interval.notes());
  }

  private static Prediction without(String name, double value, String reason) {
    return new Prediction(name, value, Double.NaN, Optional.empty(), List.of(reason));
  }

  /** Returns whether both ends are known, if only to be infinite. */
  public boolean isAnswered() {
    return interval
        .filter(found -> !Double.isNaN(found.lower()) && !Double.isNaN(found.upper()))
        .isPresent();
  }

  /** Returns whether the search met a point below the minimum. */
  public boolean foundLowerMinimum() {
    return interval.flatMap(LagrangeInterval::newMinimum).isPresent();
  }
}
