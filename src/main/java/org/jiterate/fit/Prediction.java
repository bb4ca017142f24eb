package org.jiterate.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;
import org.jspecify.annotations.Nullable;

/**
 * An observable's value and range.
 *
 * @param name its name
 * @param value its value at the minimum
 * @param error its linear error, as {@link Fit#errorOf} gives it
 * @param interval its range, if it could be sought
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

  /** Finds the ranges of these observables, in their order. */
  static List<Prediction> ofEach(
      Fit fit, Map<String, ToDoubleFunction<double[]>> observables, Confidence confidence) {
    double[] best = fit.iterate().values();
    Map<String, ToDoubleFunction<double[]>> sought = new LinkedHashMap<>(observables);
    sought.values().removeIf(formula -> obstacle(fit, formula.applyAsDouble(best)).isPresent());
    long budget = fit.isValid() ? Long.MAX_VALUE : CALLS_IN_DOUBT * best.length;
    Map<String, LagrangeInterval> found =
        sought.isEmpty()
            ? Map.of()
            : fit.lagrange().withMaxCalls(budget).intervals(sought, confidence.deltaChi2());
    List<Prediction> predictions = new ArrayList<>();
    observables.forEach(
        (name, formula) -> predictions.add(of(fit, name, formula, found.get(name))));
    return predictions;
  }

  /** Says why no interval is sought for an observable that has this value. */
  private static Optional<String> obstacle(Fit fit, double value) {
    if (!Double.isFinite(value)) {
      String where = fit.isValid() ? "at the minimum" : "where the fit stopped, which is not valid";
      return Optional.of("It is " + value + " " + where + ".");
    }
    return fit.validity() == Fit.Validity.NO_ERRORS
        ? Optional.of("It has no interval, since the fit has no errors.")
        : Optional.empty();
  }

  private static Prediction of(
      Fit fit,
      String name,
      ToDoubleFunction<double[]> formula,
      @Nullable LagrangeInterval interval) {
    double value = formula.applyAsDouble(fit.iterate().values());
    if (interval == null) {
      return without(name, value, obstacle(fit, value).orElseThrow());
    }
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
