package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jiterate.jminuit.Parameter;
import org.junit.jupiter.api.Test;

class PredictionsTest {
  /** Its minimum is 0 at −1. A side valley near 0.85, 0.93 higher, has a rim that rises by 0.35. */
  private static final Problem SIDE_VALLEY =
      Problem.of("side valley", p -> Math.pow(p[0] * p[0] - 1, 2) + Math.pow(p[0] + 1, 2) / 4);

  private static final List<Parameter> START = List.of(Parameter.free("a", 0.9, 0.01));

  private static Predictions withNoQuestion(Problem problem) {
    return Predictions.of(
        problem, START, RangeRequest.NONE.resolve(Map.of(), START), Optional.empty());
  }

  @Test
  void aLowerPointThatAnAdvisedIntervalMeetsRestartsTheFit() {
    Predictions found =
        withNoQuestion(SIDE_VALLEY.withSearch(end -> new Minima(end, List.of(), false)));
    assertThat(found.fit().iterate().value("a")).isCloseTo(-1, within(1e-3));
    assertThat(Flaw.of(found)).isEmpty();
  }

  @Test
  void itIsAFlawOfAFitThatIsToStayInItsValley() {
    assertThat(Flaw.of(withNoQuestion(SIDE_VALLEY))).contains(Flaw.NEW_MINIMUM);
  }
}
