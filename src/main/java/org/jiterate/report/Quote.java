package org.jiterate.report;

import java.util.List;
import java.util.Optional;
import org.jiterate.LagrangeStatus;
import org.jiterate.fit.AdvisedIntervals;
import org.jiterate.io.Numbers;

/**
 * One result in a form that can be quoted.
 *
 * @param name the parameter or observable
 * @param parameter its external index, or −1 for an observable
 * @param value its value at the minimum
 * @param error its error from the curvature, or NaN if that does not stand
 * @param intervals all that were sought for it
 * @param isAdvised whether a check has advised an interval in place of the error
 */
record Quote(
    String name,
    int parameter,
    double value,
    double error,
    List<ShownInterval> intervals,
    boolean isAdvised) {

  Quote withoutIntervals() {
    return new Quote(name, parameter, value, error, List.of(), isAdvised);
  }

  /** Returns the interval at Δχ² = 1, if both of its ends are known. */
  Optional<ShownInterval> standardInterval() {
    return intervals.stream().filter(range -> range.isStandard() && range.hasEnds()).findFirst();
  }

  /** Returns whether the interval takes the place of the error. */
  boolean quotesInterval() {
    return standardInterval()
        .filter(range -> range.lowerStatus() != LagrangeStatus.CONSTANT)
        .filter(range -> AdvisedIntervals.departs(range.lower(), range.upper(), error))
        .isPresent();
  }

  /** Returns whether an advised interval is missing, so that an error may not be the range. */
  boolean lacksInterval() {
    return isAdvised && error > 0 && standardInterval().isEmpty();
  }

  /** Returns whether an interval that the user has asked for lacks an end. */
  boolean isUnanswered() {
    return intervals.stream().anyMatch(range -> range.confidence().isPresent() && !range.hasEnds());
  }

  /** Returns what follows the equals sign, as in "2.73 ± 0.17". */
  String numbers() {
    if (quotesInterval()) {
      ShownInterval range = standardInterval().orElseThrow();
      return Rounding.of(value, range.lower(), range.upper());
    }
    if (error > 0) {
      return Rounding.of(value, error);
    }
    return Numbers.of(value, 6) + (error == 0 ? " ± 0" : " (no reliable error)");
  }

  /** Returns the whole line, with any interval at another confidence. */
  String text() {
    StringBuilder text = new StringBuilder(name + " = " + numbers());
    if (quotesInterval()) {
      text.append(standardInterval().orElseThrow().remarks());
    }
    for (ShownInterval range : intervals) {
      if (!range.isStandard() && range.hasEnds()) {
        text.append("; ").append(atOtherLevel(range)).append(range.remarks());
      }
    }
    return text.toString();
  }

  private String atOtherLevel(ShownInterval range) {
    double width = (range.upper() - range.lower()) / 2;
    double uncertainty = error > 0 ? error : width;
    return "from %s to %s %s"
        .formatted(
            Rounding.alone(value + range.lower(), uncertainty),
            Rounding.alone(value + range.upper(), uncertainty),
            range.level());
  }
}
