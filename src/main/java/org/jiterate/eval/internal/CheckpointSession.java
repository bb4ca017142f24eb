package org.jiterate.eval.internal;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jiterate.eval.Batch;
import org.jiterate.eval.Evaluator;

/** Answers a batch from a checkpoint, has another session make the rest, and stores those. */
final class CheckpointSession implements Evaluator.Session {
  private final Checkpoint checkpoint;
  private final Evaluator.Session session;
  private final Fcn fcn;

  /** Takes over the checkpoint and the session of this FCN, and closes them with itself. */
  CheckpointSession(Checkpoint checkpoint, Evaluator.Session session, Fcn fcn) {
    this.checkpoint = checkpoint;
    this.session = session;
    this.fcn = fcn;
  }

  @Override
  public void evaluate(Batch batch) throws InterruptedException {
    checkpoint.verify(fcn, (request, point) -> callOnce(session, request, point));
    Request request = Request.of(batch);
    int[] missing = new int[batch.size()];
    int count = 0;
    for (int index = 0; index < batch.size(); index++) {
      // Replaying a long batch takes time too.
      if (index > 0 && Thread.interrupted()) {
        throw new InterruptedException();
      }
      double[] stored = checkpoint.find(request, batch.point(index));
      if (stored == null) {
        missing[count++] = index;
      } else {
        request.put(batch, index, stored);
      }
    }
    if (count > 0) {
      RequestBatch.Receiver storeAndPut =
          (k, kind, answer) -> {
            checkpoint.store(kind, batch.point(missing[k]), answer);
            kind.put(batch, missing[k], answer);
          };
      session.evaluate(new RequestBatch(request, count, k -> batch.point(missing[k]), storeAndPut));
    }
  }

  /** Makes one call, as an FCN would: an interrupt is passed on inside an unchecked exception. */
  double[] call(Request request, double[] point) {
    try {
      return callOnce(this, request, point);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static double[] callOnce(Evaluator.Session session, Request request, double[] point)
      throws InterruptedException {
    AtomicReference<double[]> result = new AtomicReference<>();
    session.evaluate(
        new RequestBatch(request, 1, k -> point.clone(), (k, kind, answer) -> result.set(answer)));
    return Objects.requireNonNull(result.get(), "The evaluator gave no result");
  }

  @Override
  public void close() {
    try (checkpoint) {
      session.close();
    }
  }
}
