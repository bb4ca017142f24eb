package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.jiterate.profile.fit.Outcome;
import org.junit.jupiter.api.Test;

class LagrangeNotesTest {
  @Test
  void everyOutcomeOfTheNumericsHasAStatusAndEveryStatusAnOutcome() {
    assertThat(Arrays.stream(Outcome.values()).map(LagrangeNotes::statusOf).distinct())
        .containsExactlyInAnyOrder(LagrangeStatus.values());
  }
}
