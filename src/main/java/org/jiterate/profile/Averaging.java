package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;

/** Beats down noise where it enters an end directly: in χ² at the minimum, and at the end. */
final class Averaging {
  /** The noise of a mean that is good enough, as a share of the level. */
  private static final double WANTED = 1.5e-3;

  private static final int MAX_PAIRS = 24;

  private Averaging() {}

  /** Returns how many pairs of points to average; 0 if one point is good enough. */
  static int pairs(double noise, double level) {
    double ratio = noise / (WANTED * level);
    return ratio <= 1 ? 0 : (int) Math.min(MAX_PAIRS, Math.ceil(ratio * ratio / 2));
  }

  /** Returns the mean χ² of points spread evenly from point − half to point + half. */
  static double meanChi2(Sampler sampler, Box box, double[] point, double[] half, int pairs) {
    List<double[]> points = new ArrayList<>();
    for (int j = -pairs; j < pairs; j++) {
      points.add(box.move(point, half, (j + 0.5) / pairs));
    }
    return sampler.withoutObservables().at(points).stream()
        .mapToDouble(Sample::chi2)
        .average()
        .orElseThrow();
  }
}
