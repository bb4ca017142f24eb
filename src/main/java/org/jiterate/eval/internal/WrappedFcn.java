package org.jiterate.eval.internal;

import java.io.Serializable;
import java.util.List;
import org.jiterate.Term;

/** An FCN with the terms of another, whose calls a wrapper answers. */
record WrappedFcn(Fcn inner, boolean hasGradient, Fcn.Caller caller) implements Fcn, Serializable {
  @Override
  public List<Term> terms() {
    return inner.terms();
  }

  @Override
  public double[] call(Request request, double[] point) {
    return caller.call(request, point);
  }

  /** Unlike a method reference, this can be serialised. */
  record PassOn(Fcn fcn) implements Fcn.Caller, Serializable {
    @Override
    public double[] call(Request request, double[] point) {
      return fcn.call(request, point);
    }
  }
}
