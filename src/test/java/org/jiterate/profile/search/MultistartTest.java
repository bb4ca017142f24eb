package org.jiterate.profile.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Bench;
import org.jiterate.profile.fit.Sample;
import org.junit.jupiter.api.Test;

class MultistartTest {
  /** On the unit circle, x² + x/10 has its maxima at x = ±1 alone. */
  @Test
  void itOffersTheOtherHillOnceAndNotTheKnownOne() {
    Bench bench = Bench.of(2, p -> Vectors.dot(p, p), p -> square(p[0]) + p[0] / 10);
    Sample lesser = bench.at(-1, 0);
    Multistart starts =
        new Multistart(bench.problem(), new ObservableSurvey(bench.work, bench.at(0, 0)), lesser);

    assertThat(starts.next(lesser).orElseThrow().at()[0]).isCloseTo(1, within(0.05));
    starts.known.add(bench.at(1, 0));
    assertThat(starts.next(bench.at(1, 0))).isEmpty();
  }
}
