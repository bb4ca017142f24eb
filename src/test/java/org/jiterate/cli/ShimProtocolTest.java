package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Version 2 of the protocol, line by line. The shims that users have linked rely on these. */
class ShimProtocolTest {
  private static final String OPENING = "? PROTOCOL 2 GOODBYE GRADIENT_ON_REQUEST\n? FORKS\n";

  @Test
  void requestsCallsAndUnitsAreSpelledAsTheManualSays() {
    String program =
        """
        ? UNITS 11 12 13
        ? MNINIT
        ? COMMAND 0 1 -1 SET PRINT
        ? MNPARM 2 1.5 0.5 0 0 my name
        ? COMMAND 1 1 4 CALL FCN
        ? PARAMETER 2
        ? COMMAND 1 0 HESSE
        = 7
        ? STATUS
        ? MNINPU 20
        ? MNINTR 0
        = 0
        = 1 CALL FCN 3
        ? MNSETI from FCN
        = 7
        = 1 SHOW TITLE
        = 0
        ? MNCONT 1 2 10
        ? END
        """;
    assertThat(Invocation.of("serve", OPENING + program).succeeded().out().lines())
        .containsSubsequence(
            "= 0",
            "PRINT 12  **********",
            "4 1 0.0 1.5",
            "= 1 1.5 0.5 0.0 0.0 my name",
            "PRINT 12  WARNING: commands that FCN gives during a fit are ignored",
            "= 2",
            "= 7.0 NaN 1.0 1 2 0",
            "READ 20",
            "READ 11",
            "3 1 0.0 1.5",
            "PRINT 12  TITLE OF CURRENT TASK IS: from FCN",
            "= -1");
  }

  @ParameterizedTest
  @CsvSource({
    "? FLY, unknown question",
    "? MNPARM one, in place of a number",
    "? MNINIT, has crashed or been killed"
  })
  void aBrokenProgramIsToldToEnd(String request, String cause) {
    Invocation run = Invocation.of("serve", OPENING + request + "\n");
    assertThat(run.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(run.err()).hasLineCount(1).contains(cause);
    assertThat(run.out()).endsWith("FAILED\n");
  }

  @Test
  void aLaterVersionIsRefusedByName() {
    assertThat(Invocation.of("serve", "? PROTOCOL 3\n").err()).contains("version 3", "version 2");
  }
}
