package org.jiterate.eval;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.PerThreadFcn;
import org.jspecify.annotations.Nullable;

/** Shares a batch among workers, each of which takes the next point when it is free. */
final class ParallelSession implements Evaluator.Session {
  /** For an executor that hides its size; workers beyond it find the batch done and return. */
  private static final int USUAL_WORKERS = 256;

  /** A free executor starts a task much sooner than this. */
  private static final long PATIENCE_MILLIS = 100;

  private final SerialSession callingThread;
  private final PerThreadFcn perThread;
  private final ExecutorService executor;
  private final int workers;
  private final boolean ownsExecutor;

  /** The tasks that the executor has not started. Each joins whichever batch is current by then. */
  private final AtomicInteger queued = new AtomicInteger();

  private volatile @Nullable Work current;

  /** Whether the executor gave the last batch no thread, so that waiting for one is no use. */
  private boolean starved;

  private ParallelSession(
      FCNBase fcn,
      Supplier<? extends FCNBase> fcnPerThread,
      ExecutorService executor,
      int workers,
      boolean ownsExecutor) {
    this.callingThread = new SerialSession(fcn);
    this.perThread = new PerThreadFcn(fcn, fcnPerThread);
    this.executor = executor;
    this.workers = workers;
    this.ownsExecutor = ownsExecutor;
  }

  static ParallelSession onOwnThreads(
      FCNBase fcn, int count, Supplier<? extends FCNBase> fcnPerThread) {
    ExecutorService pool = Executors.newFixedThreadPool(count, ParallelSession::daemon);
    return new ParallelSession(fcn, fcnPerThread, pool, count, true);
  }

  static ParallelSession onExecutor(FCNBase fcn, ExecutorService executor) {
    return new ParallelSession(fcn, () -> fcn, executor, workersFor(executor), false);
  }

  /** A pool that grows without bound gets the usual number, and not a thread for every point. */
  private static int workersFor(ExecutorService executor) {
    if (executor instanceof ThreadPoolExecutor pool) {
      return Math.max(USUAL_WORKERS, pool.getCorePoolSize());
    }
    if (executor instanceof ForkJoinPool pool) {
      return Math.max(USUAL_WORKERS, pool.getParallelism());
    }
    return USUAL_WORKERS;
  }

  static void checkThreadCount(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("The number of threads must be at least 1, not " + count);
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "jiterate-fcn");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void evaluate(Batch batch) throws InterruptedException {
    if (batch.size() <= 1) {
      callingThread.evaluate(batch);
      return;
    }
    Work work = new Work(batch);
    current = work;
    try {
      askForWorkers(Math.min(workers, batch.size()));
      // A fit that runs on its own executor may hold the last thread, and must make the calls.
      starved = !ownsExecutor && !work.joined.await(starved ? 0 : PATIENCE_MILLIS, MILLISECONDS);
      while (starved && work.exhausted.getCount() > 0) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        work.callWhile(() -> work.joined.getCount() > 0 && !Thread.currentThread().isInterrupted());
        starved = work.joined.getCount() > 0;
      }
      work.exhausted.await();
    } finally {
      current = null;
      work.finishCallsInFlight();
    }
    work.throwFirstFailure();
  }

  /**
   * An executor refuses a task when it is full, or has been shut down. A result may outlive it and
   * still need calls, so the calling thread then makes them, as when no thread is free.
   */
  private void askForWorkers(int wanted) {
    for (int i = queued.get(); i < wanted; i++) {
      queued.incrementAndGet();
      try {
        executor.execute(this::join);
      } catch (RejectedExecutionException refused) {
        starved |= queued.decrementAndGet() == 0;
        return;
      }
    }
  }

  private void join() {
    queued.decrementAndGet();
    Work work = current;
    if (work != null) {
      work.joined.countDown();
      work.callWhile(() -> true);
    }
  }

  @Override
  public void close() {
    if (ownsExecutor) {
      executor.shutdownNow();
    }
  }

  private final class Work {
    private final Batch batch;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch joined = new CountDownLatch(1);
    private final CountDownLatch exhausted = new CountDownLatch(1);
    private final ReadWriteLock running = new ReentrantReadWriteLock();
    private final ConcurrentSkipListMap<Integer, Throwable> failures =
        new ConcurrentSkipListMap<>();

    Work(Batch batch) {
      this.batch = batch;
    }

    /** Takes one point after another, until there is none or this thread is no longer needed. */
    void callWhile(BooleanSupplier isNeeded) {
      int index = -1;
      running.readLock().lock();
      try {
        while (isNeeded.getAsBoolean()) {
          index = next.getAndIncrement();
          if (index >= batch.size()) {
            exhausted.countDown();
            return;
          }
          new SerialSession(perThread.mine()).call(batch, index);
        }
      } catch (Throwable failure) {
        failures.put(index, failure);
        next.set(batch.size());
        exhausted.countDown();
      } finally {
        running.readLock().unlock();
      }
    }

    @SuppressWarnings("LockNotBeforeTry") // Getting the lock is all that is wanted.
    void finishCallsInFlight() {
      next.set(batch.size());
      running.writeLock().lock();
      running.writeLock().unlock();
    }

    void throwFirstFailure() {
      Map.Entry<Integer, Throwable> first = failures.firstEntry();
      if (first == null) {
        return;
      }
      Throwable failure = first.getValue();
      if (failure instanceof Error error) {
        throw error;
      }
      throw failure instanceof RuntimeException unchecked
          ? unchecked
          : new FcnException(batch.point(first.getKey()), failure);
    }
  }
}
