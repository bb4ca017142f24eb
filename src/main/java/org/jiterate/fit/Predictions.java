package org.jiterate.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jiterate.Diagnostic;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangePoint;
import org.jiterate.LocalMinimum;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.Parameter;

/**
 * A fit with the ranges that were asked of it.
 *
 * @param fit the fit
 * @param all the value and the interval of each observable, and then of any parameters
 * @param confidence the level of those intervals
 * @param upperLimits the upper limits
 * @param advised the intervals that nobody has asked for; none after a script
 */
public record Predictions(
    Fit fit,
    List<Prediction> all,
    Confidence confidence,
    List<UpperLimit> upperLimits,
    AdvisedIntervals advised) {
  private static final int MOST_RESTARTS = 3;

  /** Finds the ranges around the point at which a script has ended. */
  public static Predictions around(Fit fit, RangeRequest request) {
    return around(
        fit, request.resolve(fit.problem().observables(), Fit.parametersOf(fit.iterate())));
  }

  /**
   * Fits, and finds the ranges. If a search meets a lower point, and the problem is one that seeks
   * its lowest minimum, it all starts again from there.
   *
   * @param unasked the search for other minima that is made if χ² is no parabola
   */
  static Predictions of(
      Problem problem, List<Parameter> start, Ranges ranges, Optional<UnaskedSearch> unasked) {
    Fit fit = Pipeline.run(problem, start);
    for (int restarts = 0; ; restarts++) {
      Predictions found = around(fit, ranges);
      if (unasked.isPresent() && found.mayHaveOtherMinima()) {
        found = around(unasked.get().around(fit), ranges);
      }
      found = found.withAdvised();
      Optional<double[]> lower = found.lowerPoint();
      if (lower.isEmpty() || !problem.searches() || restarts == MOST_RESTARTS) {
        return found;
      }
      fit = Pipeline.run(problem, Parameter.movedTo(start, lower.get()));
    }
  }

  private static Predictions around(Fit fit, Ranges ranges) {
    Confidence ofLimits = ranges.ofUpperLimits();
    List<Prediction> intervals = Prediction.ofEach(fit, ranges.intervals(), ranges.ofIntervals());
    List<UpperLimit> limits =
        Prediction.ofEach(fit, ranges.upperLimits(), ofLimits).stream()
            .map(prediction -> new UpperLimit(prediction, ofLimits))
            .toList();
    return new Predictions(
        fit, intervals, ranges.ofIntervals(), limits, AdvisedIntervals.none(fit));
  }

  private Predictions withAdvised() {
    if (foundLowerMinimum()) {
      return this;
    }
    Set<String> known =
        all.stream()
            .filter(asked -> asked.interval().filter(range -> range.deltaChi2() == 1).isPresent())
            .map(Prediction::name)
            .collect(Collectors.toSet());
    return new Predictions(fit, all, confidence, upperLimits, AdvisedIntervals.of(fit, known));
  }

  private Stream<LagrangeInterval> searches() {
    Stream<LagrangeInterval> asked =
        Stream.concat(all.stream(), upperLimits.stream().map(UpperLimit::prediction))
            .flatMap(prediction -> prediction.interval().stream());
    return Stream.concat(asked, advised.sought().values().stream());
  }

  private boolean mayHaveOtherMinima() {
    boolean notParabolic =
        Stream.concat(
                fit.iterate().diagnostics().stream(),
                searches().flatMap(found -> found.diagnostics().stream()))
            .map(Diagnostic::kind)
            .anyMatch(
                kind ->
                    kind == Diagnostic.Kind.NOT_PARABOLIC || kind == Diagnostic.Kind.MAY_BE_LOCAL);
    return notParabolic && (fit.isValid() || areBounded()) && !foundLowerMinimum();
  }

  /** A minimum at a limit or a kink has ranges without having errors; a flat valley has neither. */
  private boolean areBounded() {
    return areAnswered()
        && searches().allMatch(found -> Double.isFinite(found.upper() - found.lower()));
  }

  private Optional<double[]> lowerPoint() {
    Stream<double[]> metOnTheWay =
        searches().flatMap(found -> found.newMinimum().stream()).map(LagrangePoint::parameters);
    Stream<double[]> sought =
        fit.minima().stream()
            .filter(
                minimum ->
                    minimum.fval()
                        < fit.iterate().fval() - MinuitRun.EQUALLY_LOW * fit.iterate().errorDef())
            .map(LocalMinimum::parameters);
    return Stream.concat(metOnTheWay, sought).findFirst();
  }

  /** Returns whether a search has met a point below the minimum. */
  public boolean foundLowerMinimum() {
    return lowerPoint().isPresent();
  }

  /** Returns whether every end that was asked for is known, if only to be infinite. */
  public boolean areAnswered() {
    return all.stream().allMatch(Prediction::isAnswered)
        && upperLimits.stream().noneMatch(found -> Double.isNaN(found.limit()));
  }

  /** Returns sentences on how the ranges with a stated level were found. */
  public List<String> methods() {
    boolean isStated = !all.isEmpty() && !confidence.equals(Confidence.ONE_SIGMA);
    Stream<Confidence> ofIntervals = isStated ? Stream.of(confidence) : Stream.empty();
    Stream<String> methods =
        Stream.concat(ofIntervals, upperLimits.stream().map(UpperLimit::confidence))
            .map(Confidence::method)
            .distinct();
    Stream<String> cautions =
        upperLimits.stream().filter(UpperLimit::countsFromBelowZero).map(this::onNegativeValue);
    return Stream.concat(methods, cautions).toList();
  }

  private String onNegativeValue(UpperLimit limit) {
    String remedy =
        fit.iterate().names().contains(limit.name())
            ? "give it a lower limit of 0"
            : "limit the parameters so that it cannot";
    return "The best value of %s is negative. If it cannot be, as a yield cannot, its upper limit is too low: %s."
        .formatted(limit.name(), remedy);
  }
}
