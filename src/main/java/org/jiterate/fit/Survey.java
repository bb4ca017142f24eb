package org.jiterate.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.data.JointCost;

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
    return of(comparison, List.of());
  }

  /** Does the same for a fit of tables, in which a parameter that they share matters most. */
  public static Survey of(Comparison comparison, JointCost tables) {
    List<Integer> shared =
        IntStream.range(0, comparison.parameters().size())
            .filter(parameter -> tablesUsing(parameter, tables) > 1)
            .boxed()
            .sorted(Comparator.comparingLong(parameter -> -tablesUsing(parameter, tables)))
            .toList();
    return of(comparison, shared);
  }

  private static long tablesUsing(int parameter, JointCost tables) {
    return tables.costs().stream()
        .filter(cost -> cost.measurements().model().usesParameter(parameter))
        .count();
  }

  private static Survey of(Comparison comparison, List<Integer> leading) {
    return new Survey(
        comparison,
        comparison.runSteepTrial(),
        EigenvectorScan.of(comparison.fit(), 5, 51),
        EigenvectorScan.of(comparison.fit(), 2, 201),
        LagrangeSurvey.of(comparison, leading));
  }
}
