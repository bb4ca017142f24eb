package org.jiterate.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;
import org.jiterate.fit.Confidence;
import org.jiterate.io.Numbers;

/**
 * A Lagrange interval, whose ends are signed offsets from the value that is shown beside it. It has
 * a confidence if it was asked for by one, and not by its rise.
 */
record ShownInterval(
    double deltaChi2,
    double lower,
    double upper,
    LagrangeStatus lowerStatus,
    LagrangeStatus upperStatus,
    boolean valid,
    Optional<Confidence> confidence) {
  private static final int DIGITS = 5;

  /** The search may have refined the minimum since the value was found. */
  static ShownInterval of(LagrangeInterval found, double value, Optional<Confidence> confidence) {
    double shift = found.value() - value;
    return new ShownInterval(
        found.deltaChi2(),
        found.lower() + shift,
        found.upper() + shift,
        found.lowerStatus(),
        found.upperStatus(),
        found.isValid(),
        confidence);
  }

  /** Returns whether it is at Δχ² = 1, as an error is. */
  boolean isStandard() {
    return deltaChi2 == 1;
  }

  /** Returns whether both ends are known, if only to be infinite. */
  boolean hasEnds() {
    return !Double.isNaN(lower) && !Double.isNaN(upper);
  }

  /** Says which end a limit or an extreme has stopped, in brackets after a space; or nothing. */
  String remarks() {
    List<String> remarks = new ArrayList<>();
    if (lowerStatus != LagrangeStatus.FOUND && Double.isFinite(lower)) {
      remarks.add("lower end " + lowerStatus.description());
    }
    if (upperStatus != LagrangeStatus.FOUND && Double.isFinite(upper)) {
      remarks.add("upper end " + upperStatus.description());
    }
    return remarks.isEmpty() ? "" : " (" + String.join(", ", remarks) + ")";
  }

  /** Returns "at 95% confidence" or "at a rise of 4". */
  String level() {
    return confidence
        .filter(any -> !isStandard())
        .map(stated -> "at " + stated.percentage() + " confidence")
        .orElse("at a rise of " + Numbers.plain(deltaChi2));
  }

  /** Returns them for a table's cell. */
  static String describe(List<ShownInterval> intervals) {
    return intervals.stream()
        .sorted(Comparator.comparingDouble(ShownInterval::deltaChi2))
        .map(interval -> interval.describe(intervals.size() > 1 || !interval.isStandard()))
        .collect(Collectors.joining("; "));
  }

  private String describe(boolean withLevel) {
    if (lowerStatus == LagrangeStatus.CONSTANT) {
      return LagrangeStatus.CONSTANT.description();
    }
    String level = withLevel ? " " + level() : "";
    return end(lower, lowerStatus) + " to " + end(upper, upperStatus) + level;
  }

  private static String end(double offset, LagrangeStatus status) {
    String number =
        Double.isNaN(offset) ? "NOT FOUND" : (offset > 0 ? "+" : "") + Numbers.of(offset, DIGITS);
    return status == LagrangeStatus.FOUND ? number : number + " (" + status.description() + ")";
  }
}
