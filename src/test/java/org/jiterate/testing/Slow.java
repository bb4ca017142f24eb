package org.jiterate.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIf;

/**
 * Marks tests that a plain build skips, so that it stays quick. They run in CI, on JMinuit, and
 * when they are asked for by name or for their scores.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@EnabledIf(
    value = "org.jiterate.testing.Slow$Condition#isWanted",
    disabledReason = "slow; -Dreference.required=true runs it")
public @interface Slow {
  final class Condition {
    private Condition() {}

    static boolean isWanted() {
      return Stream.of("reference.required", "jminuit.jar", "test", "scores")
          .anyMatch(name -> System.getProperty(name) != null);
    }
  }
}
