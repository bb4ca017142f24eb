package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.LagrangeStatus.FOUND;
import static org.jiterate.LagrangeStatus.OUT_OF_CALLS;

import java.util.List;
import java.util.Optional;
import org.jiterate.fit.Confidence;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static List<String> onAnOpenInterval(Optional<Confidence> asked) {
    ShownInterval open = new ShownInterval(1, -1, Double.NaN, FOUND, OUT_OF_CALLS, false, asked);
    Quote quote = new Quote("a", 0, 5, 1, List.of(open), false);
    return Verdict.onIntervals(new Quotes(List.of(quote), List.of(), List.of()));
  }

  @Test
  void aMissingEndIsToldIfItWasAskedFor() {
    assertThat(onAnOpenInterval(Optional.of(Confidence.ONE_SIGMA)))
        .singleElement()
        .asString()
        .contains("of a", "NOT found");
    assertThat(onAnOpenInterval(Optional.empty())).isEmpty();
  }
}
