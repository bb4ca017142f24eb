package org.jiterate.eval;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.Request;

/** Makes the calls one after another on the current thread. */
final class SerialSession implements Evaluator.Session {
  private final Fcn fcn;

  SerialSession(FCNBase fcn) {
    this.fcn = Fcn.of(fcn);
  }

  @Override
  public void evaluate(Batch batch) throws InterruptedException {
    for (int index = 0; index < batch.size(); index++) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      call(batch, index);
    }
  }

  void call(Batch batch, int index) {
    Request request = Request.of(batch);
    double[] point = batch.point(index);
    double[] answer;
    try {
      answer = fcn.call(request, point);
    } catch (CheckpointException notFcnsFault) {
      throw notFcnsFault;
    } catch (RuntimeException e) {
      // FCN may have written into its argument, so the point is made again.
      throw new FcnException(batch.point(index), e);
    }
    request.put(batch, index, answer);
  }
}
