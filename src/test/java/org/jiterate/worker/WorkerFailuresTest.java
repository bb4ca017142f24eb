package org.jiterate.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.jiterate.worker.WorkerFcnTest.shell;
import static org.jiterate.worker.WorkerFcnTest.start;

import java.io.StringWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WorkerFailuresTest {
  private static final double[] FATAL = {7, 0.5};

  private static ThrowableAssertAlternative<WorkerException> failure(ThrowingCallable action) {
    return assertThatExceptionOfType(WorkerException.class).isThrownBy(action);
  }

  @Test
  void aProgramThatCannotStartIsNamed() {
    failure(() -> new WorkerCommand("no-such-fit x").start())
        .withMessageContainingAll("cannot start the worker 'no-such-fit x'", "./");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "exit 0|ended with exit code 0",
        "exit 5|ended with exit code 5",
        "printf '= 1.2'; exit 0|ended with exit code 0",
        "sleep 2 & exit 5|ended with exit code 5",
        "kill -SEGV $$|signal 11 (a segmentation fault)",
        "exec >&-; read x|closed its standard input or output",
        "echo '= *****'|answered '= *****' in place of '= ' and a number",
        "echo =|answered '='",
        "echo = 1 2|answered '= 1 2'",
        "echo '? what'|must be '? PROTOCOL 1'",
        "echo '? PROTOCOL 2'|version 2",
        "echo '? PROTOCOL 1 FLYING'|unknown 'FLYING'",
        "echo '? PROTOCOL 1'; echo '? WEATHER'|unknown question",
        "echo '? PROTOCOL 1'; echo '? PARAMETER a'|'a' in place of a number",
        "echo '? PROTOCOL 1'; echo '? READ 3'|3 of 0 cards",
        "echo '? PROTOCOL 1'; echo '? TERM 1 10'|must end with a name",
        "echo '? PROTOCOL 1'; echo '? TERM 1 10 t'; echo = 2|terms add up to 1.0"
      })
  void aFailureNamesItsCauseThePointAndTheLastOutput(String misdeed, String cause) {
    String each = "if [ $a = 7.0 ]; then echo last words; " + misdeed + "\nelse echo = 1; fi";
    try (WorkerFcn fcn = shell("", each).start(start())) {
      failure(() -> fcn.valueOf(FATAL))
          .withMessageContainingAll(cause, "flag 4 at [7.0, 0.5]", "\n  | last words");
      failure(() -> fcn.valueOf(new double[2])).withMessageContaining("[7.0, 0.5]");
    }
  }

  @Test
  void bannersArePrinting() {
    StringBuffer printed = new StringBuffer();
    String banner = "====\n= A fit =\n==> 3\n=-=-=\n????\n";
    try (WorkerFcn fcn =
        shell("", "printf -- '" + banner + "'; echo = 2").withOutput(printed, printed).start()) {
      assertThat(fcn.valueOf(FATAL, 1)).isEqualTo(2);
    }
    assertThat(printed).hasToString(banner);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAnswerMayRunOnFromPrintingThatItMustNotBeTakenFor() {
    StringBuffer warned = new StringBuffer();
    String each = "echo chi2 = 9; sleep 0.05; printf 'step 3 '; echo = $a";
    try (WorkerFcn fcn = shell("", each).withOutput(new StringBuffer(), warned).start(start())) {
      assertThat(fcn.valueOf(FATAL)).isEqualTo(7);
      assertThat(fcn.valueOf(new double[] {8, 0})).isEqualTo(8);
    }
    assertThat(warned.toString()).containsOnlyOnce("newline").contains("'step 3 = 1.0'");
  }

  @Test
  void twoAnswersToOneCallDoNotPassForTheNextCalls() {
    failure(
            () -> {
              try (WorkerFcn fcn = shell("", "printf '= 1\\n= 2\\n'").start(start())) {
                for (int i = 0; i < 1000; i++) {
                  fcn.valueOf(FATAL);
                }
              }
            })
        .withMessageContaining("when no answer was due");
  }

  @Test
  void termsMustStayTheSameUnlessThePointIsRefused() {
    String each = "[ $a = 0.0 ] || echo \"? TERM 1 5 t$a\"; echo = 1";
    try (WorkerFcn fcn = shell("echo '? PROTOCOL 1'", each).start(start())) {
      assertThat(fcn.terms()).hasSize(1);
      assertThat(fcn.termValues(new double[2])).containsExactly(1);
      failure(() -> fcn.valueOf(FATAL)).withMessageContaining("other terms");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cat >/dev/null", "yes", "yes >&2", "yes | tr -d '\\n'"})
  void aTimeLimitEndsAWorkerThatIsSilentOrFloods(String program) {
    failure(() -> shell(program, ":").withTimeLimit(Duration.ofMillis(300)).start(start()))
        .withMessageContainingAll("time limit of 0.3 s", "flush", "flag 1 at [1.0, 1.0]")
        .satisfies(e -> assertThat(e.getMessage()).hasSizeLessThan(4000));
  }

  @Test
  void aTimeLimitHoldsWhileALongRequestIsNotRead() {
    try (WorkerFcn fcn = shell("sleep 30", ":").withTimeLimit(Duration.ofMillis(200)).start()) {
      failure(() -> fcn.valueOf(new double[50_000])).withMessageContaining("time limit");
    }
  }

  @Test
  void aTimeLimitHoldsForACallThatWasInterrupted() {
    Thread caller = Thread.currentThread();
    Writer interrupter =
        new StringWriter() {
          @Override
          public void flush() {
            caller.interrupt();
          }
        };
    WorkerCommand command =
        shell("", "echo stuck; sleep 30")
            .withOutput(interrupter, interrupter)
            .withTimeLimit(Duration.ofSeconds(1));
    try (WorkerFcn fcn = command.start()) {
      assertThatIllegalStateException().isThrownBy(() -> fcn.valueOf(FATAL));
      assertThat(Thread.interrupted()).isTrue();
      failure(() -> fcn.valueOf(new double[2]))
          .withMessageContainingAll("time limit", "[7.0, 0.5]");
    }
  }

  @Test
  void aFloodOnBothOutputsIsPassedOnWhole() {
    AtomicLong passed = new AtomicLong();
    Writer counter =
        new Writer() {
          @Override
          public void write(char[] text, int offset, int length) {
            for (int i = offset; i < offset + length; i++) {
              passed.addAndGet(text[i] == 'y' ? 1 : 0);
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    String each = "yes | head -n 200000 >&2; yes | tr -d '\\n' | head -c 9000000; echo; echo = 3";
    try (WorkerFcn fcn =
        shell("exec 3>&2", "{ " + each.replace(">&2", ">&3") + "; } 2>/dev/null")
            .withOutput(counter, counter)
            .start()) {
      assertThat(fcn.valueOf(FATAL, 1)).isEqualTo(3);
    }
    assertThat(passed).hasValue(9_200_000);
  }

  @Test
  void aWorkerMayStopOnceItHasWrittenItsResults() {
    try (WorkerFcn fcn = shell("", "[ $flag = 3 ] && exit; echo = 1").start(start())) {
      assertThat(fcn.valueOf(FATAL, 3)).isNaN();
      fcn.finish();
    }
  }

  @Test
  void closingEndsAWorkerThatIgnoresTheEndOfItsInput() {
    StringBuffer printed = new StringBuffer();
    shell("echo $$; read x; echo = 0; sleep 30", ":")
        .withOutput(printed, printed)
        .start(start())
        .close();
    assertThat(ProcessHandle.of(Long.parseLong(printed.toString().strip()))).isEmpty();
  }
}
