package org.jiterate.eval.internal;

import java.util.function.IntFunction;
import org.jiterate.eval.Batch;

/** A batch of one kind of request, whose answers go to one receiver. */
record RequestBatch(Request request, int size, IntFunction<double[]> points, Receiver receiver)
    implements Batch {

  /** Takes the answers, on any thread. */
  interface Receiver {
    /** {@code kind} is VALUE for a request of TERMS if the evaluator knows nothing of terms. */
    void put(int index, Request kind, double[] answer);
  }

  @Override
  public double[] point(int index) {
    return points.apply(index);
  }

  @Override
  public boolean wantsGradients() {
    return request == Request.GRADIENT;
  }

  @Override
  public boolean wantsTerms() {
    return request == Request.TERMS;
  }

  @Override
  public void putValue(int index, double value) {
    receiver.put(index, Request.VALUE, new double[] {value});
  }

  @Override
  public void putGradient(int index, double[] gradient) {
    receiver.put(index, Request.GRADIENT, gradient);
  }

  @Override
  public void putTerms(int index, double[] terms) {
    receiver.put(index, Request.TERMS, terms);
  }
}
