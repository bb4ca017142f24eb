package org.jiterate.worker.internal;

import static org.jiterate.io.InputException.quote;
import static org.jiterate.worker.internal.WorkerProcess.FOR_EVER;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.ScriptFcn;
import org.jiterate.worker.WorkerException;
import org.jiterate.worker.internal.Dialogue.Feature;
import org.jspecify.annotations.Nullable;

/**
 * The running copies of one program: hands each call to one that is free, waits for answers, and
 * ends them. They belong to no thread, so that N threads need N copies and not one more.
 */
final class Workers implements Callee {
  private static final String FLUSH_HINT =
      "does it flush its output after each line '= VALUE', as with print(..., flush=True) or fflush(stdout)?";

  /** After this, a first call draws a warning. One that has declared a version does flush. */
  private static final Duration FIRST_ANSWER = Duration.ofSeconds(5);

  private static final Duration FIRST_ANSWER_AFTER_DECLARATION = Duration.ofSeconds(30);
  private static final Duration GRACE_AFTER_A_FIT = Duration.ofSeconds(5);
  private static final Duration GRACE_AFTER_A_FAILURE = Duration.ofSeconds(1);

  private final WorkerSettings settings;
  private final List<WorkerProcess> all = new CopyOnWriteArrayList<>();
  private final Semaphore freeCount;
  private final BitSet busy = new BitSet();

  /** Calls whose threads were interrupted. The next caller holds them to the time limit. */
  private final Queue<Sent> abandoned = new ConcurrentLinkedQueue<>();

  private final Thread atShutdown = new Thread(this::endAll);
  private final AtomicBoolean warned = new AtomicBoolean();

  private volatile @Nullable WorkerException failure;

  /** A call that has been sent. */
  private record Sent(WorkerProcess worker, Exchange call, long nanos) {}

  Workers(WorkerSettings settings) {
    this.settings = settings;
    freeCount = new Semaphore(settings.processes());
    Runtime.getRuntime().addShutdownHook(atShutdown);
    try {
      for (int index = 1; index <= settings.processes(); index++) {
        all.add(new WorkerProcess(settings, index));
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public Dialogue declarations() {
    return all.get(0).dialogue;
  }

  @Override
  public <T> T callOne(Exchange call, Function<Exchange, T> reader) {
    acquire(1);
    int index;
    synchronized (busy) {
      index = busy.nextClearBit(0);
      busy.set(index);
    }
    Sent sent = send(index, call);
    await(sent, settings.timeLimit());
    try {
      return reader.apply(call);
    } catch (ProtocolViolation e) {
      throw failed(sent.worker().failure(String.valueOf(e.getMessage()), call));
    }
  }

  /** All workers hear a flag at once, but only the first may write results at flag 3. */
  @Override
  public double[] callWithFlag(int flag, double[] point, ScriptContext context) {
    int count = flag == ScriptFcn.END ? 1 : all.size();
    acquire(all.size());
    synchronized (busy) {
      busy.set(0, count);
    }
    List<Sent> calls = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      calls.add(send(index, new Exchange(flag, point, context)));
    }
    freeCount.release(all.size() - count);

    calls.forEach(sent -> await(sent, settings.timeLimit()));
    return calls.get(0).call().answer.join();
  }

  private void acquire(int count) {
    requireNoFailure();
    for (Sent earlier = abandoned.poll(); earlier != null; earlier = abandoned.poll()) {
      await(earlier, settings.timeLimit());
    }
    try {
      freeCount.acquire(count);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
    if (failure != null) {
      freeCount.release(count);
      requireNoFailure();
    }
  }

  private void requireNoFailure() {
    WorkerException earlier = failure;
    if (earlier != null) {
      throw earlier;
    }
  }

  private Sent send(int index, Exchange call) {
    WorkerProcess worker = all.get(index);
    // Freed before the caller hears, so that its next call finds the same worker.
    call.whenDone(
        thrown -> {
          if (thrown != null) {
            failed(thrown);
          }
          synchronized (busy) {
            busy.clear(index);
          }
          freeCount.release();
        });
    Sent sent = new Sent(worker, call, System.nanoTime());
    worker.send(call);
    return sent;
  }

  private void await(Sent sent, @Nullable Duration limit) {
    Duration longest = limit == null || limit.compareTo(FOR_EVER) > 0 ? FOR_EVER : limit;
    if (!sent.worker().hasAnswered()) {
      noticeSilence(sent, longest);
    }
    if (!isAnswered(sent, longest)) {
      String late = "has not answered within the time limit of " + seconds(longest);
      sent.worker().fail(late + (mayNotFlush(sent.worker()) ? " (" + FLUSH_HINT + ")" : ""));
      isAnswered(sent, FOR_EVER);
    }
  }

  private void noticeSilence(Sent sent, Duration limit) {
    WorkerProcess worker = sent.worker();
    for (Duration patience : List.of(FIRST_ANSWER, FIRST_ANSWER_AFTER_DECLARATION)) {
      if (patience.compareTo(limit) >= 0 || isAnswered(sent, patience)) {
        return;
      }
      if ((mayNotFlush(worker) || !patience.equals(FIRST_ANSWER)) && !warned.getAndSet(true)) {
        warn(
            "%s has not answered its first call in %s; %s Still waiting."
                .formatted(
                    worker.name(),
                    seconds(patience),
                    mayNotFlush(worker) ? FLUSH_HINT : "is it still reading its data?"));
      }
    }
  }

  private static boolean mayNotFlush(WorkerProcess worker) {
    return !worker.hasAnswered() && !worker.dialogue.isExtended();
  }

  /** Waits until this long after the call was sent. */
  private boolean isAnswered(Sent sent, Duration patience) {
    try {
      long left = patience.toNanos() - (System.nanoTime() - sent.nanos());
      sent.call().answer.get(left, TimeUnit.NANOSECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      throw failed((WorkerException) Objects.requireNonNull(e.getCause()));
    } catch (InterruptedException e) {
      abandoned.add(sent);
      throw interrupted(e);
    }
  }

  /** Returns the first failure, which stands for all that follow from it. */
  private synchronized WorkerException failed(WorkerException thrown) {
    if (failure == null) {
      failure = thrown;
    }
    return failure;
  }

  /** FCN can pass an interrupt on only inside an unchecked exception. */
  private static IllegalStateException interrupted(InterruptedException e) {
    Thread.currentThread().interrupt();
    return new IllegalStateException("Interrupted while waiting for a worker", e);
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString() + " s";
  }

  private void warn(String message) {
    OutputPump.print(settings.errors(), "jiterate: " + message + "\n");
  }

  /** Ends the other workers, and then lets the first finish its program. */
  @Override
  public void finish(ScriptContext context) {
    requireNoFailure();
    WorkerProcess first = all.get(0);
    all.forEach(WorkerProcess::requireNoStrayAnswer);
    end(all.subList(1, all.size()), GRACE_AFTER_A_FIT);
    all.subList(1, all.size()).forEach(WorkerProcess::drain);
    if (first.dialogue.has(Feature.RETURN) && !context.hasStopped() && first.isIdle()) {
      Exchange rest = Exchange.returning(context);
      first.send(rest);
      isAnswered(new Sent(first, rest, System.nanoTime()), FOR_EVER);
    }
    end(List.of(first), GRACE_AFTER_A_FIT);
    close();
  }

  private void endAll() {
    failed(
        new WorkerException(
            "the worker " + quote(settings.name()) + " has been closed", List.of()));
    end(all, GRACE_AFTER_A_FAILURE);
  }

  @Override
  public void close() {
    endAll();
    all.forEach(WorkerProcess::drain);
    try {
      Runtime.getRuntime().removeShutdownHook(atShutdown);
    } catch (IllegalStateException ignored) {
      // Java is shutting down.
    }
  }

  private void end(List<WorkerProcess> workers, Duration grace) {
    for (WorkerProcess worker : workers) {
      if (worker.isIdle()) {
        worker.closeInput();
      } else {
        worker.fail("was closed");
      }
    }
    long start = System.nanoTime();
    for (WorkerProcess worker : workers) {
      if (!worker.awaitEnd(grace.minusNanos(System.nanoTime() - start))) {
        worker.kill();
        worker.awaitEnd(GRACE_AFTER_A_FAILURE);
        if (failure == null) {
          warn(
              "%s was killed, %s after its input had ended"
                  .formatted(worker.name(), seconds(grace)));
        }
      }
    }
  }
}
