package org.jiterate.profile;

import java.util.List;
import org.jiterate.eval.internal.Answer;

/** Calls FCN in batches, at points that hold all parameters. It may throw {@link SearchAborted}. */
interface FcnSource {
  Answer[] answers(List<double[]> points);

  /** Returns FCN's own gradient, which only a start that has one may ask for. */
  default double[] gradient(double[] point) {
    throw new UnsupportedOperationException("These calls give values only");
  }
}
