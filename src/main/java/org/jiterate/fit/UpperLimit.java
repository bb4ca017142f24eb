package org.jiterate.fit;

import java.util.Optional;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;
import org.jiterate.io.Numbers;

/**
 * A one-sided upper limit on a parameter or an observable.
 *
 * @param prediction the quantity, with the interval whose upper end is the limit
 * @param confidence the limit's level
 */
public record UpperLimit(Prediction prediction, Confidence confidence) {
  /** As many as one would quote. The JSON has them all. */
  private static final int DIGITS = 3;

  private static final int DIGITS_OF_A_DOUBLE = 17;

  /** Returns the name of the quantity. */
  public String name() {
    return prediction.name();
  }

  /** Returns the limit itself, not an offset: +∞ if the data set none, and NaN if not found. */
  public double limit() {
    return prediction.interval().map(found -> found.value() + found.upper()).orElse(Double.NaN);
  }

  /** Returns how the search for it ended, if there was one. */
  public Optional<LagrangeStatus> status() {
    return prediction.interval().map(LagrangeInterval::upperStatus);
  }

  /** Returns whether the best value, from which the rise counts, is negative. */
  boolean countsFromBelowZero() {
    return prediction.value() < 0 && Double.isFinite(limit());
  }

  /** Returns the result as a sentence. */
  public String describe() {
    String level = confidence.percentage() + " confidence";
    if (Double.isNaN(limit())) {
      String reason = status().map(found -> ": " + found.description()).orElse("");
      return "The upper limit of %s at %s was NOT FOUND%s.".formatted(name(), level, reason);
    }
    if (Double.isInfinite(limit())) {
      return "The data set no upper limit on %s at %s.".formatted(name(), level);
    }
    String number = Numbers.of(limit(), digits());
    return status().equals(Optional.of(LagrangeStatus.FOUND))
        ? "Upper limit: %s < %s at %s.".formatted(name(), number, level)
        : "The data set no upper limit on %s at %s: they allow %s, the most that it can be."
            .formatted(name(), level, number);
  }

  /** A limit that is close to the best value needs more digits to be told from it. */
  private int digits() {
    double closeness = Math.abs(limit() / (limit() - prediction.value()));
    boolean isClose = closeness > 10 && Double.isFinite(closeness);
    return isClose ? Math.min(DIGITS_OF_A_DOUBLE, DIGITS + (int) Math.log10(closeness)) : DIGITS;
  }
}
