package org.jiterate.worker.internal;

import static org.jiterate.io.InputException.quote;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Finds an answer that has run on from printing without a newline. {@code step 3 = 1.5} may be
 * that, or printing with the answer still to come. It is the answer if the worker then waits for
 * its next call.
 */
final class RunOnAnswers {
  private static final Duration SHORTEST_PAUSE = Duration.ofNanos(50_000);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(100);
  private static final Duration UNTIL_WARNING = Duration.ofSeconds(5);

  /** A true answer is delayed by at most one part in so many of the time that it has taken. */
  private static final int PAUSES_IN_A_WAIT = 16;

  private final ProcessHandle worker;
  private final Consumer<String> warnings;
  private boolean hasWarnedOfAnswer;
  private boolean hasWarnedOfSilence;

  /** Takes a listener for warnings, which go on from "the worker". */
  RunOnAnswers(ProcessHandle worker, Consumer<String> warnings) {
    this.worker = worker;
    this.warnings = warnings;
  }

  /**
   * Waits until it is known whether the worker's last line ends in its answer, and returns that.
   *
   * @param isDue whether an answer is due, and the worker has written nothing since this line
   * @param hasCall whether the whole call has been written to the worker
   */
  Optional<String> in(String lastLine, BooleanSupplier isDue, BooleanSupplier hasCall) {
    int start = lastLine.lastIndexOf('=');
    if (start < 0 || !WorkerNumbers.areNumbers(lastLine.substring(start + 1))) {
      return Optional.empty();
    }
    long since = System.nanoTime();
    for (long waited = 0; isDue.getAsBoolean(); waited = System.nanoTime() - since) {
      if (hasCall.getAsBoolean() && Deadlock.waitsForInput(worker) && isDue.getAsBoolean()) {
        warnOfAnswer(lastLine);
        return Optional.of(lastLine.substring(start));
      }
      if (waited > UNTIL_WARNING.toNanos()) {
        warnOfSilence(lastLine);
      }
      long pause = Math.max(SHORTEST_PAUSE.toNanos(), waited / PAUSES_IN_A_WAIT);
      LockSupport.parkNanos(Math.min(pause, LONGEST_PAUSE.toNanos()));
    }
    return Optional.empty();
  }

  private void warnOfAnswer(String line) {
    if (!hasWarnedOfAnswer) {
      hasWarnedOfAnswer = true;
      warnings.accept(
          "waits after the line %s, so its end is taken for the answer; printing should end with a newline"
              .formatted(quote(line)));
    }
  }

  private void warnOfSilence(String line) {
    if (!hasWarnedOfSilence) {
      hasWarnedOfSilence = true;
      warnings.accept(
          "is silent after the line %s; if that ends in its answer, a newline must come before the =. Still waiting."
              .formatted(quote(line)));
    }
  }
}
