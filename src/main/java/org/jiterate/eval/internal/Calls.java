package org.jiterate.eval.internal;

import java.util.Optional;
import java.util.function.IntFunction;
import org.freehep.math.minuit.FCNBase;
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

  private final Fcn fcn;
  private final boolean hasTerms;
  private final Evaluator.Session session;
  private final long limit;
  private final @Nullable ProgressListener listener;
  private long finished;
  private String stage = "start";
  private long expected;
  private int keptBack;

  /** Opens a session of the evaluator, and closes it with itself. */
  public Calls(FCNBase fcn, Evaluator evaluator, long limit, @Nullable ProgressListener listener) {
    this.fcn = Fcn.of(fcn);
    this.hasTerms = !this.fcn.terms().isEmpty();
    this.session = evaluator.open(fcn);
    this.limit = limit;
    this.listener = listener;
  }

  /** Limits the calls of a function of our own, whose exceptions pass unchanged. */
  public static Calls limiting(Fcn fcn, long limit) {
    return new Calls(fcn, same -> new InlineSession(fcn), limit, null);
  }

  /** Returns whether {@link #gradients} may be asked. */
  public boolean hasGradient() {
    return fcn.hasGradient();
  }

  /** Returns whether FCN is a sum of terms. */
  public boolean hasTerms() {
    return hasTerms;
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
    return limit - keptBack - count();
  }

  /** Keeps one call of the limit for {@link #last}, if one is left. */
  public void keepOneBack() {
    keptBack = count() < limit ? 1 : 0;
  }

  /**
   * Makes a run's last call, on the calling thread, so that an FCN which keeps state is left at
   * this point. It is empty, and no call is made, if none is left or the thread was interrupted.
   */
  public Optional<Answer> last(double[] point) {
    keptBack = 0;
    try {
      return Optional.of(answers(1, index -> point.clone())[0]);
    } catch (StoppedException stopped) {
      return Optional.empty();
    }
  }

  /** Returns FCN at one point, which is not changed. */
  public double value(double[] point) {
    return values(1, index -> point.clone())[0];
  }

  /** Returns FCN at {@code size} points; {@code points} makes a new array on any thread. */
  public double[] values(int size, IntFunction<double[]> points) {
    double[] values = new double[size];
    evaluate(Request.VALUE, size, points, (index, kind, answer) -> values[index] = answer[0]);
    return values;
  }

  /** As {@link #values}, with FCN's terms if it has any; they cost no further call. */
  public Answer[] answers(int size, IntFunction<double[]> points) {
    Answer[] answers = new Answer[size];
    evaluate(
        hasTerms ? Request.TERMS : Request.VALUE,
        size,
        points,
        (index, kind, answer) -> answers[index] = Answer.of(kind, answer));
    return answers;
  }

  /** Returns FCN's own gradient at {@code size} points, for an FCN that has one. */
  public double[][] gradients(int size, IntFunction<double[]> points) {
    double[][] gradients = new double[size][];
    evaluate(Request.GRADIENT, size, points, (index, kind, answer) -> gradients[index] = answer);
    return gradients;
  }

  private void evaluate(
      Request request, int size, IntFunction<double[]> points, RequestBatch.Receiver receiver) {
    if (size > remaining()) {
      throw new StoppedException(StoppedException.Reason.CALL_LIMIT);
    }
    int most = size <= 1 ? 1 : Math.max(1, MAX_NUMBERS_IN_A_BATCH / points.apply(0).length);
    try {
      for (int first = 0; first < size; first += most) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        Slice slice = new Slice(first, Math.min(most, size - first), receiver);
        try {
          session.evaluate(
              new RequestBatch(
                  request, slice.done.length, k -> points.apply(slice.first + k), slice));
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

  /** Counts and reports the finished calls of one batch. */
  private final class Slice implements RequestBatch.Receiver {
    private final int first;
    private final RequestBatch.Receiver receiver;

    /** Flags, since a counter that threads share would cost more than a trivial FCN. */
    private final boolean[] done;

    private int reported;

    Slice(int first, int size, RequestBatch.Receiver receiver) {
      this.first = first;
      this.receiver = receiver;
      done = new boolean[size];
    }

    int countDone() {
      int count = 0;
      for (boolean isDone : done) {
        count += isDone ? 1 : 0;
      }
      return count;
    }

    @Override
    public void put(int index, Request kind, double[] answer) {
      receiver.put(first + index, kind, answer);
      done[index] = true;
      if (listener != null) {
        synchronized (this) {
          reported++;
          long calls = finished + reported;
          listener.onProgress(new Progress(stage, calls, Math.max(calls, expected)));
        }
      }
    }
  }
}
