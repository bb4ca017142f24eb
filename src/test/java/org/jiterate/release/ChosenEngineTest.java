package org.jiterate.release;

import static org.assertj.core.api.Assertions.assertThat;

import org.jiterate.jminuit.Engine;
import org.junit.jupiter.api.Test;

class ChosenEngineTest {
  /** A jar without JMinuit in it would otherwise let the suite pass on our engine. */
  @Test
  void theSuiteRunsOnTheEngineThatWasAskedFor() {
    String jar = System.getProperty("jminuit.jar");
    assertThat(Engine.isOurs())
        .as("whether our engine runs, with -Djminuit.jar=%s", jar)
        .isEqualTo(jar == null);
  }
}
