package org.jiterate.eval.internal;

import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.Term;

/**
 * FCN inside this project: a value, and a gradient and terms if it has them. Users say what their
 * FCN has by the interfaces that it implements, which a wrapper could only mirror with a class for
 * each combination. So ask {@link #of} what an FCN has, never {@code instanceof}.
 */
public interface Fcn extends FCNBase {
  /** Returns a user's FCN as this type, or the argument if it is one already. */
  static Fcn of(FCNBase fcn) {
    return fcn instanceof Fcn already ? already : new AdaptedFcn(fcn);
  }

  /** Returns whether {@link Request#GRADIENT} may be asked. */
  boolean hasGradient();

  /** Returns the terms. {@link Request#TERMS} may be asked if there are any. */
  List<Term> terms();

  /** Makes one call. FCN may write into the point; the answer belongs to the caller. */
  double[] call(Request request, double[] point);

  @Override
  default double valueOf(double[] point) {
    return call(Request.VALUE, point)[0];
  }

  /** Returns whether this may be asked. */
  default boolean offers(Request request) {
    return switch (request) {
      case VALUE -> true;
      case GRADIENT -> hasGradient();
      case TERMS -> !terms().isEmpty();
    };
  }

  /** Returns an FCN that has what this one has, and whose calls {@code caller} answers. */
  default Fcn answeredBy(Caller caller) {
    return new WrappedFcn(this, hasGradient(), caller);
  }

  /** Hides the gradient. The result can be sent to a cluster if this FCN can. */
  default Fcn withoutGradient() {
    return new WrappedFcn(this, false, new WrappedFcn.PassOn(this));
  }

  /** Returns this FCN over a constant, with its gradient and terms. */
  default Fcn dividedBy(double divisor) {
    return answeredBy(
        (request, point) -> {
          double[] answer = call(request, point);
          for (int i = 0; i < answer.length; i++) {
            answer[i] /= divisor;
          }
          return answer;
        });
  }

  /** Answers calls as {@link Fcn#call} does. */
  @FunctionalInterface
  interface Caller {
    /** Makes one call. */
    double[] call(Request request, double[] point);
  }
}
