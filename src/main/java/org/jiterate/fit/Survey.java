package org.jiterate.fit;

import java.util.Optional;

/**
 * All that a report shows beyond a comparison. Every FCN call for its figures is made here.
 *
 * @param comparison the fit, with HESSE beside ITERATE
 * @param steepTrial the paper's test in the steepest directions
 * @param wideScan χ² along the median eigenvector, out to five errors
 * @param fineScan the same within two errors, where the cubic term does not hide the noise
 * @param lagrange the profiles and regions
 */
public record Survey(
    Comparison comparison,
    DirectionTrial steepTrial,
    Optional<EigenvectorScan> wideScan,
    Optional<EigenvectorScan> fineScan,
    LagrangeSurvey lagrange) {
  /** Runs the scans and the searches. */
  public static Survey of(Comparison comparison) {
    return new Survey(
        comparison,
        comparison.runSteepTrial(),
        EigenvectorScan.of(comparison.fit(), 5, 51),
        EigenvectorScan.of(comparison.fit(), 2, 201),
        LagrangeSurvey.of(comparison));
  }
}
