package org.jiterate.eval.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.jiterate.eval.Batch;
import org.jiterate.eval.Evaluator;

/** Answers a batch from a checkpoint, has another session make the rest, and stores those. */
final class CheckpointSession implements Evaluator.Session {
  private final Checkpoint checkpoint;
  private final Evaluator.Session session;
  private final boolean hasGradient;

  /** Takes over the checkpoint and the session, and closes them with itself. */
  CheckpointSession(Checkpoint checkpoint, Evaluator.Session session, boolean hasGradient) {
    this.checkpoint = checkpoint;
    this.session = session;
    this.hasGradient = hasGradient;
  }

  @Override
  public void evaluate(Batch batch) throws InterruptedException {
    checkpoint.verify(this::callOnce, hasGradient);
    boolean gradients = batch.wantsGradients();
    int[] missing = new int[batch.size()];
    int count = 0;
    for (int index = 0; index < batch.size(); index++) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      double[] stored = checkpoint.find(gradients, batch.point(index));
      if (stored == null) {
        missing[count++] = index;
      } else {
        put(batch, index, stored);
      }
    }
    if (count > 0) {
      Results storeAndPut =
          (k, result) -> {
            checkpoint.store(gradients, batch.point(missing[k]), result);
            put(batch, missing[k], result);
          };
      session.evaluate(new RealCalls(count, k -> batch.point(missing[k]), gradients, storeAndPut));
    }
  }

  private double[] callOnce(boolean gradient, double[] point) throws InterruptedException {
    AtomicReference<double[]> answer = new AtomicReference<>();
    session.evaluate(
        new RealCalls(1, k -> point.clone(), gradient, (k, result) -> answer.set(result)));
    return Objects.requireNonNull(answer.get(), "The evaluator gave no result");
  }

  private static void put(Batch batch, int index, double[] result) {
    if (batch.wantsGradients()) {
      batch.putGradient(index, result);
    } else {
      batch.putValue(index, result[0]);
    }
  }

  @Override
  public void close() {
    try (checkpoint) {
      session.close();
    }
  }

  private interface Results {
    void put(int index, double[] result);
  }

  private record RealCalls(
      int size, IntFunction<double[]> points, boolean wantsGradients, Results results)
      implements Batch {
    @Override
    public double[] point(int index) {
      return points.apply(index);
    }

    @Override
    public void putValue(int index, double value) {
      results.put(index, new double[] {value});
    }

    @Override
    public void putGradient(int index, double[] gradient) {
      results.put(index, gradient);
    }
  }
}
