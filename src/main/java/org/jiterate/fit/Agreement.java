package org.jiterate.fit;

import java.util.List;
import java.util.Optional;
import org.jiterate.TermResult;
import org.jiterate.data.JointCost;

/** How well a model describes its data, by the probability of their χ². */
public enum Agreement {
  /** Nothing speaks against the model, or nothing can be said. */
  PLAUSIBLE(""),
  /** The data are improbably far from the model. */
  POOR(
      "POOR FIT: the data are further from this curve than their errors allow. Check the errors"
          + " and the model, and try other start values, which may lead to a lower minimum."),
  /** They are improbably close to it. */
  TOO_GOOD(
      "WARNING: chi2 is far too small. The errors are too large or correlated, or they come from"
          + " the wrong column or are in another unit; the parameters' errors share the fault.");

  /** The chance of a false alarm on either side, and on all terms of a fit together. */
  private static final double IMPROBABLE = 1e-3;

  private final String warning;

  Agreement(String warning) {
    this.warning = warning;
  }

  /** Judges a fit of tables. Errors that come from the residuals are never too large. */
  static Agreement of(JointCost.Goodness goodness, boolean errorsAreScaled) {
    if (goodness.probability() < IMPROBABLE || goodness.ofHistogram() < IMPROBABLE) {
      return POOR;
    }
    return goodness.probability() > 1 - IMPROBABLE && !errorsAreScaled ? TOO_GOOD : PLAUSIBLE;
  }

  /** Returns those of several terms with points that a fit does not describe, in their order. */
  public static List<TermResult> poorAmong(List<TermResult> terms) {
    return terms.size() < 2
        ? List.of()
        : terms.stream().filter(term -> term.probability() < IMPROBABLE / terms.size()).toList();
  }

  /** Returns what the user must be told, if anything. */
  public Optional<String> warning() {
    return this == PLAUSIBLE ? Optional.empty() : Optional.of(warning);
  }
}
