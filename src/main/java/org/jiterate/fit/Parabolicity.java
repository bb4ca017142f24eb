package org.jiterate.fit;

import org.jiterate.Diagnostic;
import org.jiterate.IterateResult;
import org.jiterate.numeric.RaySearch;

/** How near χ² is to ITERATE's parabola, by the paper's test. */
public enum Parabolicity {
  /** There is no parabola to test. */
  UNKNOWN,
  /** In many directions χ² never rises by 5, or meets a limit first. */
  OPEN,
  /** It leaves the parabola before it has risen by 5. */
  NOT_PARABOLIC,
  /** It keeps to the parabola in most directions, but ITERATE has met one where it does not. */
  MOSTLY_PARABOLIC,
  /** It keeps to the parabola. */
  PARABOLIC;

  /** χ² counts as a parabola if the middle 68% of ITERATE's predictions lie within 5 ± this. */
  private static final double TOLERANCE = 1;

  /** With fewer directions than this share, the upper end of the middle 68% is not known. */
  private static final double ENOUGH_REACHED = 0.84;

  static Parabolicity of(IterateResult result, DirectionTrial trial) {
    if (!result.isAccurate() || trial.ends().isEmpty()) {
      return UNKNOWN;
    }
    if (trial.count(RaySearch.End.REACHED) < ENOUGH_REACHED * trial.ends().size()) {
      return OPEN;
    }
    Spread spread = trial.iterate();
    if (spread.low() < DirectionTrial.RISE - TOLERANCE
        || spread.high() > DirectionTrial.RISE + TOLERANCE) {
      return NOT_PARABOLIC;
    }
    boolean hasExceptions =
        result.diagnostics().stream()
            .anyMatch(found -> found.kind() == Diagnostic.Kind.NOT_PARABOLIC);
    return hasExceptions ? MOSTLY_PARABOLIC : PARABOLIC;
  }

  boolean advisesIntervals() {
    return this == OPEN || this == NOT_PARABOLIC;
  }
}
