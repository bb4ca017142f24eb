package org.jiterate.eval.internal;

import java.util.function.IntFunction;
import org.jiterate.eval.Batch;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.FcnException;
import org.jiterate.eval.Progress;
import org.jiterate.eval.ProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * The numerics' only way to FCN. It counts calls, a gradient as one, and reports progress. It
 * throws {@link StoppedException} on an interrupt, whose flag stays set, and before a request that
 * would pass the call limit.
 */
public final class Calls implements AutoCloseable {
  /** Bounds the points of one batch to 32 MB, for evaluators that must hold them all to send. */
  private static final int MAX_NUMBERS_IN_A_BATCH = 1 << 22;

  private final Evaluator.Session session;
  private final long limit;
  private final @Nullable ProgressListener listener;
  private long finished;
  private String stage = "start";
  private long expected;

  /** Takes over {@code session}, and closes it with itself. */
  public Calls(Evaluator.Session session, long limit, @Nullable ProgressListener listener) {
    this.session = session;
    this.limit = limit;
    this.listener = listener;
  }

  /** Names what comes next, and estimates the calls from now to the end of the run. */
  public void stage(String name, long callsToCome) {
    stage = name;
    expected = count() + Math.min(callsToCome, remaining());
  }

  /** Returns the calls made so far. */
  public long count() {
    return finished;
  }

  /** Returns the calls that the limit still allows. */
  public long remaining() {
    return limit - count();
  }

  /** Returns FCN at one point, which is not changed. */
  public double value(double[] point) {
    return values(1, index -> point.clone())[0];
  }

  /** Returns FCN at {@code size} points; {@code points} makes a new array on any thread. */
  public double[] values(int size, IntFunction<double[]> points) {
    double[] values = new double[size];
    evaluate(size, points, values, new double[0][]);
    return values;
  }

  /** Returns FCN's own gradient at {@code size} points, for an FCN that has one. */
  public double[][] gradients(int size, IntFunction<double[]> points) {
    double[][] gradients = new double[size][];
    evaluate(size, points, new double[0], gradients);
    return gradients;
  }

  private void evaluate(
      int size, IntFunction<double[]> points, double[] values, double[][] gradients) {
    if (size > remaining()) {
      throw new StoppedException(StoppedException.Reason.CALL_LIMIT);
    }
    int most = size <= 1 ? 1 : Math.max(1, MAX_NUMBERS_IN_A_BATCH / points.apply(0).length);
    try {
      for (int first = 0; first < size; first += most) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        Slice slice = new Slice(first, Math.min(most, size - first), points, values, gradients);
        try {
          session.evaluate(slice);
        } finally {
          finished += slice.countDone();
        }
      }
    } catch (InterruptedException e) {
      throw interrupted();
    } catch (FcnException e) {
      throw causedByInterrupt(e) ? interrupted() : e;
    }
  }

  /** An FCN that waits can only pass an interrupt on wrapped in an unchecked exception. */
  private static boolean causedByInterrupt(FcnException e) {
    Throwable fromFcn = e.getCause();
    return fromFcn != null && fromFcn.getCause() instanceof InterruptedException;
  }

  private static StoppedException interrupted() {
    Thread.currentThread().interrupt();
    return new StoppedException(StoppedException.Reason.INTERRUPTED);
  }

  @Override
  public void close() {
    session.close();
  }

  private final class Slice implements Batch {
    private final int first;
    private final int size;
    private final IntFunction<double[]> points;
    private final double[] values;
    private final double[][] gradients;

    /** Flags, since a counter that threads share would cost more than a trivial FCN. */
    private final boolean[] done;

    private int reported;

    Slice(
        int first, int size, IntFunction<double[]> points, double[] values, double[][] gradients) {
      this.first = first;
      this.size = size;
      this.points = points;
      this.values = values;
      this.gradients = gradients;
      done = new boolean[size];
    }

    int countDone() {
      int count = 0;
      for (boolean isDone : done) {
        count += isDone ? 1 : 0;
      }
      return count;
    }

    private void callFinished(int index) {
      done[index] = true;
      if (listener != null) {
        synchronized (this) {
          reported++;
          long calls = finished + reported;
          listener.onProgress(new Progress(stage, calls, Math.max(calls, expected)));
        }
      }
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public double[] point(int index) {
      return points.apply(first + index);
    }

    @Override
    public boolean wantsGradients() {
      return gradients.length > 0;
    }

    @Override
    public void putValue(int index, double value) {
      values[first + index] = value;
      callFinished(index);
    }

    @Override
    public void putGradient(int index, double[] gradient) {
      gradients[first + index] = gradient;
      callFinished(index);
    }
  }
}
