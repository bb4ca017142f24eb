package org.jiterate.eval;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.PerThreadFcn;

/** Shares a batch among workers, each of which takes the next point when it is free. */
final class ParallelSession implements Evaluator.Session {
  /** An executor does not tell its size; workers beyond it find the batch done and return. */
  private static final int WORKERS_ON_A_CALLERS_EXECUTOR = 256;

  private final SerialSession callingThread;
  private final PerThreadFcn perThread;
  private final ExecutorService executor;
  private final int workers;
  private final boolean ownsExecutor;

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
    return new ParallelSession(fcn, () -> fcn, executor, WORKERS_ON_A_CALLERS_EXECUTOR, false);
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
    try {
      for (int i = 0; i < Math.min(workers, batch.size()); i++) {
        executor.execute(work);
      }
      work.exhausted.await();
    } finally {
      work.finishCallsInFlight();
    }
    work.throwFirstFailure();
  }

  @Override
  public void close() {
    if (ownsExecutor) {
      executor.shutdownNow();
    }
  }

  private final class Work implements Runnable {
    private final Batch batch;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch exhausted = new CountDownLatch(1);
    private final ReadWriteLock running = new ReentrantReadWriteLock();
    private final ConcurrentSkipListMap<Integer, Throwable> failures =
        new ConcurrentSkipListMap<>();

    Work(Batch batch) {
      this.batch = batch;
    }

    @Override
    public void run() {
      int index = -1;
      running.readLock().lock();
      try {
        for (index = next.getAndIncrement(); index < batch.size(); index = next.getAndIncrement()) {
          new SerialSession(perThread.mine()).call(batch, index);
        }
      } catch (Throwable failure) {
        failures.put(index, failure);
        next.set(batch.size());
      } finally {
        running.readLock().unlock();
        exhausted.countDown();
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
