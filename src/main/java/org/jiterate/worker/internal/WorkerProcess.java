package org.jiterate.worker.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jiterate.io.InputException.quote;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jiterate.script.ScriptFcn;
import org.jiterate.worker.WorkerException;
import org.jspecify.annotations.Nullable;

/**
 * One running worker. A call's answer, or whatever stands in its way, completes its {@link
 * Exchange}, so a caller that is interrupted can leave the worker to finish alone.
 */
final class WorkerProcess {
  static final Duration FOR_EVER = Duration.ofNanos(Long.MAX_VALUE);

  /** An empty pipe takes this much without waiting for its reader, on any POSIX system. */
  private static final int BYTES_WITHOUT_WAITING = 4096;

  /** Java reports the end by a signal as this plus its number. */
  private static final int SIGNALLED = 128;

  private static final int CTRL_C = 2;

  private static final Map<Integer, String> SIGNALS =
      Map.of(
          CTRL_C,
          "an interrupt",
          6,
          "an abort",
          8,
          "a floating-point exception",
          9,
          "killed, perhaps for lack of memory",
          11,
          "a segmentation fault",
          15,
          "terminated");

  final Dialogue dialogue = new Dialogue(Dialogue.VERSION_FOR_WORKERS);
  private final String name;
  private final Process process;
  private final Transcript transcript = new Transcript();
  private final OutputPump output;
  private final OutputPump errors;
  private final RunOnAnswers runOnAnswers;
  private final AtomicBoolean ending = new AtomicBoolean();
  private final AtomicReference<@Nullable Exchange> pending = new AtomicReference<>();
  private volatile @Nullable Exchange last;
  private volatile @Nullable Exchange lastWritten;
  private volatile boolean hasAnswered;
  private volatile boolean endedByItself;

  /** Why the worker can answer no more, in words that go on from "the worker". */
  private volatile @Nullable String fate;

  /** Starts the program as worker number {@code index}, counted from 1. */
  WorkerProcess(WorkerSettings settings, int index) {
    String which =
        settings.processes() > 1 ? " (%s of %s)".formatted(index, settings.processes()) : "";
    name = "the worker " + quote(settings.name()) + which;
    ProcessBuilder builder = new ProcessBuilder(settings.words());
    builder.directory(settings.directory() == null ? null : settings.directory().toFile());
    builder.environment().put("JITERATE_WORKER", Integer.toString(index));
    try {
      process = builder.start();
    } catch (IOException e) {
      Throwable reason = e.getCause() == null ? e : e.getCause();
      String words = String.valueOf(reason.getMessage()).replaceFirst("^error=\\d+, ", "");
      boolean onPath = !settings.words().get(0).contains("/");
      throw new WorkerException(
          "cannot start "
              + name
              + ": "
              + words
              + (onPath ? " (a program in this directory needs ./)" : ""),
          List.of());
    }
    runOnAnswers =
        new RunOnAnswers(
            process.toHandle(),
            what -> OutputPump.print(settings.errors(), "jiterate: " + name + " " + what + "\n"));
    output =
        new OutputPump(
            process.getInputStream(),
            settings.output(),
            transcript,
            dialogue::messageStart,
            this::take,
            this::takeRunOnAnswer,
            this::noteEnd);
    errors =
        new OutputPump(
            process.getErrorStream(),
            settings.errors(),
            transcript,
            line -> -1,
            line -> {},
            line -> {},
            () -> {});
    errors.start();
    output.start();
    OutputPump.daemon(this::watch).start();
  }

  /** Returns "the worker" and its command, for a message. */
  String name() {
    return name;
  }

  /** Begins a call. The worker must have no other. */
  void send(Exchange call) {
    last = call;
    pending.set(call);
    String past = fate;
    if (past != null) {
      failPending(past);
      return;
    }
    String request = call.request();
    Runnable writing =
        () -> {
          write(request);
          lastWritten = call;
        };
    if (request.length() <= BYTES_WITHOUT_WAITING) {
      writing.run();
    } else {
      OutputPump.daemon(writing).start();
    }
  }

  private void write(String text) {
    try {
      OutputStream input = process.getOutputStream();
      input.write(text.getBytes(UTF_8));
      input.flush();
    } catch (IOException e) {
      noteEnd();
    }
  }

  private void take(String message) {
    String line = Dialogue.bare(message);
    Exchange call = pending.get();
    if (fate != null) {
      return;
    }
    try {
      if (line.startsWith("?")) {
        String reply = dialogue.take(line, call);
        if (!reply.isEmpty()) {
          write(reply);
        }
      } else if (call == null || call.isReturn() || !line.startsWith("=")) {
        throw new ProtocolViolation("wrote " + quote(line) + " when no answer was due");
      } else {
        double[] answer = dialogue.answer(line, call);
        hasAnswered = true;
        succeed(call, answer);
      }
    } catch (ProtocolViolation e) {
      transcript.add(line);
      fail(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      fail("could not be answered (" + e.getMessage() + ")");
    }
  }

  private void takeRunOnAnswer(String lastLine) {
    Exchange call = pending.get();
    if (call == null || call.isReturn() || dialogue.has(Dialogue.Feature.MARKED)) {
      return;
    }
    runOnAnswers
        .in(
            lastLine,
            () -> call.equals(pending.get()) && process.isAlive() && !output.hasUnread(),
            () -> call.equals(lastWritten))
        .ifPresent(this::take);
  }

  private void succeed(Exchange call, double[] answer) {
    if (pending.compareAndSet(call, null)) {
      call.succeed(answer);
    }
  }

  /** Ends the worker by force, and its call with a message that goes on from "the worker". */
  void fail(String what) {
    fate = what;
    kill();
    failPending(what);
  }

  private void failPending(String what) {
    Exchange call = pending.getAndSet(null);
    if (call != null) {
      call.fail(failure(what, call));
    }
  }

  WorkerException failure(String what, Exchange call) {
    return new WorkerException(name + " " + what + ", " + call.describe(), transcript.lines());
  }

  /** Throws if the worker broke the protocol after its last answer, which puts that in doubt. */
  void requireNoStrayAnswer() {
    Exchange call = last;
    String past = fate;
    if (past != null && call != null && !call.answer.isCompletedExceptionally() && !endedByItself) {
      throw failure(past, call);
    }
  }

  /** A child of the worker may hold the pipes open after the worker has ended. */
  private void watch() {
    awaitEnd(FOR_EVER);
    noteEnd();
  }

  private void noteEnd() {
    if (!ending.getAndSet(true)) {
      OutputPump.daemon(this::explainEnd).start();
    }
  }

  private void explainEnd() {
    boolean ended = awaitEnd(Duration.ofSeconds(1));
    Exchange call = pending.get();
    if (!ended && call != null && call.isReturn()) {
      // The rest of the program needs neither pipe.
      ended = awaitEnd(FOR_EVER);
    }
    if (ended) {
      drain();
    }
    if (ended && process.exitValue() == SIGNALLED + CTRL_C) {
      // The same Ctrl-C is about to end us, and then this is no failure to report.
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    }
    if (fate != null) {
      return;
    }
    endedByItself = true;
    if (!ended) {
      fail("closed its standard input or output");
      return;
    }
    String what = describeExit(process.exitValue());
    fate = what;
    call = pending.get();
    // Many an FCN says STOP once it has written its results.
    if (call != null
        && process.exitValue() == 0
        && (call.isReturn() || call.flag == ScriptFcn.END)) {
      succeed(call, new double[0]);
    }
    failPending(what);
  }

  private static String describeExit(int code) {
    String signal = SIGNALS.get(code - SIGNALLED);
    return signal == null
        ? "ended with exit code " + code
        : "was ended by signal %s (%s)".formatted(code - SIGNALLED, signal);
  }

  boolean hasAnswered() {
    return hasAnswered;
  }

  /** Returns whether the worker is running, and waits for a call. */
  boolean isIdle() {
    return pending.get() == null && fate == null;
  }

  /** Tells the worker to end, which it learns at its next read. */
  void closeInput() {
    // What it does from now on is no failure.
    ending.set(true);
    try {
      process.getOutputStream().close();
    } catch (IOException ignored) {
      // It has ended already.
    }
  }

  /** Returns whether the worker has ended within this time. */
  boolean awaitEnd(Duration patience) {
    try {
      return process.waitFor(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return !process.isAlive();
    }
  }

  /** Waits until all that a worker printed before its end has been passed on. */
  void drain() {
    try {
      output.drain();
      errors.drain();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Ends the worker and all that it has started. Unlike Process.destroy, this loses no output. */
  void kill() {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.toHandle().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
