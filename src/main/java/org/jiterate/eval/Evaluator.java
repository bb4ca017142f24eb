package org.jiterate.eval;

import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;

/**
 * Decides where FCN calls run. It never decides which calls are made, so for an FCN that depends on
 * its arguments alone every evaluator gives the same result, bit for bit.
 */
@FunctionalInterface
public interface Evaluator {
  /** Starts one run's calls of {@code fcn}. The command closes the session when the run ends. */
  Session open(FCNBase fcn);

  /** The calls of one run. */
  @FunctionalInterface
  interface Session extends AutoCloseable {
    /**
     * Puts a result for every point of the batch. Nothing is put after this method has ended.
     *
     * @throws FcnException if FCN throws; of several failures, the one with the lowest index
     * @throws InterruptedException if the calling thread is interrupted
     */
    void evaluate(Batch batch) throws InterruptedException;

    /** Releases what the session holds. */
    @Override
    default void close() {}
  }

  /** Calls FCN on the calling thread. This is the default, because most FCNs keep state. */
  static Evaluator serial() {
    return SerialSession::new;
  }

  /**
   * Calls one thread-safe FCN from {@code count} threads, which end with the run.
   *
   * @throws IllegalArgumentException if {@code count < 1}
   */
  static Evaluator threads(int count) {
    ParallelSession.checkThreadCount(count);
    return count == 1 ? serial() : fcn -> ParallelSession.onOwnThreads(fcn, count, () -> fcn);
  }

  /**
   * Calls FCNs that keep state from {@code count} threads. Each thread takes its own FCN from the
   * supplier, once a run; the FCN given to the command serves the calling thread alone.
   *
   * @throws IllegalArgumentException if {@code count < 1}
   */
  static Evaluator threads(int count, Supplier<? extends FCNBase> fcnPerThread) {
    ParallelSession.checkThreadCount(count);
    Objects.requireNonNull(fcnPerThread, "fcnPerThread");
    return fcn -> ParallelSession.onOwnThreads(fcn, count, fcnPerThread);
  }

  /**
   * Calls one thread-safe FCN on the caller's executor, which is left running. While it has no
   * thread free, the calling thread makes the calls, so a fit may itself run on that executor. The
   * same holds once it has been shut down, so a result can be used after that.
   */
  static Evaluator on(ExecutorService executor) {
    Objects.requireNonNull(executor, "executor");
    return fcn -> ParallelSession.onExecutor(fcn, executor);
  }
}
