package org.jiterate.fit;

import java.util.Arrays;
import java.util.Optional;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.Vectors;

/**
 * χ² at evenly spaced points along the median eigenvector.
 *
 * @param number the eigenvector's number from 1, the steepest
 * @param count the number of eigenvectors along which χ² rises
 * @param z the distances, in standard errors
 * @param rise Δχ² at each, or NaN
 * @param isCut whether a limit has cut the range short
 */
public record EigenvectorScan(int number, int count, double[] z, double[] rise, boolean isCut) {
  /** Scans from z = −reach to reach; there is no scan if χ² rises in no direction. */
  static Optional<EigenvectorScan> of(Fit fit, double reach, int points) {
    RisingDirections basis = new RisingDirections(fit.iterate());
    if (basis.size() == 0) {
      return Optional.empty();
    }
    double[] median = new double[basis.size() / 2 + 1];
    median[median.length - 1] = 1;
    double[] step = basis.displacement(median);
    double from = -Math.min(reach, basis.reach(Vectors.scaled(-1, step)));
    double to = Math.min(reach, basis.reach(step));
    double[] z = new double[points];
    Arrays.setAll(z, i -> from + (to - from) * i / (points - 1));
    try (Calls calls = fit.problem().open("median eigenvector", points)) {
      double[] rise = basis.chi2(calls).line(basis.minimum(), step).risesAt(z);
      return Optional.of(
          new EigenvectorScan(median.length, basis.size(), z, rise, to - from < 2 * reach));
    }
  }
}
