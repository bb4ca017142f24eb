package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jiterate.jminuit.EngineActivity.Stretch;
import org.junit.jupiter.api.Test;

class EngineWatchTest {
  private final List<String> alarms = new ArrayList<>();
  private long processorSeconds;
  private final EngineWatch watch =
      new EngineWatch(thread -> Duration.ofSeconds(processorSeconds).toNanos(), alarms::add);

  private static Stretch stretch(int variables, long serial) {
    return new Stretch(Thread.currentThread(), "MIGRAD", variables, serial);
  }

  private void computeFor(int seconds, IntFunction<List<Stretch>> activity) {
    for (int second = 0; second < seconds; second++, processorSeconds++) {
      watch.look(activity.apply(second));
    }
  }

  @Test
  void anEngineThatOnlyComputesIsNoticed() {
    computeFor(10, second -> List.of(stretch(2, 1)));
    assertThat(alarms).isEmpty();
    computeFor(3, second -> List.of(stretch(2, 1)));
    assertThat(alarms).singleElement().asString().contains("MIGRAD", "without calling FCN");
  }

  @Test
  void callsOfFcnKeepItQuietHoweverSlowTheyAre() {
    computeFor(1000, second -> List.of(stretch(2, second / 5)));
    computeFor(1000, second -> List.of());
    assertThat(alarms).isEmpty();
  }

  @Test
  void timeWithoutTheProcessorDoesNotCount() {
    for (int look = 0; look < 1000; look++) {
      watch.look(List.of(stretch(2, 1)));
    }
    assertThat(alarms).isEmpty();
  }

  @Test
  void aLargeMatrixMayTakeLonger() {
    computeFor(600, second -> List.of(stretch(1000, 1)));
    assertThat(alarms).isEmpty();
  }
}
