package org.jiterate.eval;

import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;

/** Makes the calls one after another on the current thread. */
final class SerialSession implements Evaluator.Session {
  private final FCNBase fcn;

  SerialSession(FCNBase fcn) {
    this.fcn = fcn;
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
    double[] point = batch.point(index);
    boolean wantsGradient = batch.wantsGradients();
    double value = Double.NaN;
    double[] gradient = point;
    try {
      if (wantsGradient) {
        gradient = ((FCNGradientBase) fcn).gradient(point).clone();
      } else {
        value = fcn.valueOf(point);
      }
    } catch (CheckpointException notFcnsFault) {
      throw notFcnsFault;
    } catch (RuntimeException e) {
      // FCN may have written into its argument, so the point is made again.
      throw new FcnException(batch.point(index), e);
    }
    if (wantsGradient) {
      batch.putGradient(index, gradient);
    } else {
      batch.putValue(index, value);
    }
  }
}
