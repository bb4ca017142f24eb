package org.jiterate.data;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * How the search for narrow features has gone in a cost's integrals. If it runs out of panels, a
 * line may be missed; the integrals are then taken again with far more than each call could afford.
 */
enum FeatureSearch {
  /** There is no feature that the integrals have not seen. */
  COMPLETE,
  /** The thorough search ran out too, but found nothing new down to about 1e-6 of the range. */
  UNFINISHED,
  /** The thorough search gives other integrals, so the cost is wrong. */
  MISSED;

  /** Integrals in noise, or over thousands of steps, are no better than this. */
  private static final double AGREEMENT = 1e-6;

  static FeatureSearch of(Cost cost, double[] parameters) {
    AtomicBoolean ranOut = new AtomicBoolean();
    Runnable note = () -> ranOut.set(true);
    double[] usual = cost.modelValues(cost.model.searching(Effort.USUAL_PANELS, note), parameters);
    if (!ranOut.getAndSet(false)) {
      return COMPLETE;
    }
    double[] thorough =
        cost.modelValues(cost.model.searching(Effort.THOROUGH_PANELS, note), parameters);
    if (!agree(usual, thorough)) {
      return MISSED;
    }
    return ranOut.get() ? UNFINISHED : COMPLETE;
  }

  private static boolean agree(double[] one, double[] other) {
    double typical = Arrays.stream(one).map(Math::abs).average().orElse(0);
    return IntStream.range(0, one.length)
        .allMatch(i -> Math.abs(one[i] - other[i]) <= AGREEMENT * (Math.abs(one[i]) + typical));
  }
}
