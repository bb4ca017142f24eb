package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.LagrangeFits.RATIO_FIT;
import static org.jiterate.LagrangeFits.afterMigrad;
import static org.jiterate.LagrangeFits.assertRange;
import static org.jiterate.testing.Fits.start;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/regions.md and docs/minima.md. */
class RegionsManualTest {
  private final LagrangeCommand lagrange = afterMigrad(RATIO_FIT, start(3, 1));

  @Test
  void aRegionHasFortyPointsInOnePiece() {
    LagrangeRegion region = lagrange.regionAtConfidence(p -> p[0] / p[1], p -> p[0] + p[1], 0.95);

    assertThat(region.isValid()).isTrue();
    assertThat(region.outlines()).singleElement().matches(outline -> outline.size() == 40);
  }

  /** The ends solve (4 − 2r)² = 1 + r²/4. */
  @Test
  void aSingleMinimumLeavesAnIntervalAsItIs() {
    List<LocalMinimum> minima = lagrange.findMinima();
    LagrangeInterval wide = lagrange.withMinima(minima).interval(p -> p[0] / p[1]);

    assertRange(wide, (16 - Math.sqrt(31)) / 7.5, (16 + Math.sqrt(31)) / 7.5);
  }
}
