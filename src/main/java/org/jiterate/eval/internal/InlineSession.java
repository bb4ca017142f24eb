package org.jiterate.eval.internal;

import org.jiterate.eval.Batch;
import org.jiterate.eval.Evaluator;

/** Calls FCN on the current thread, and lets whatever it throws pass unchanged. */
record InlineSession(Fcn fcn) implements Evaluator.Session {
  @Override
  public void evaluate(Batch batch) {
    Request request = Request.of(batch);
    for (int index = 0; index < batch.size(); index++) {
      request.put(batch, index, fcn.call(request, batch.point(index)));
    }
  }
}
