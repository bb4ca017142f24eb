package org.jiterate;

import java.util.List;
import org.freehep.math.minuit.FCNBase;

/**
 * An FCN that is a sum of named terms, such as the χ² of each experiment in a global fit. Results
 * can then tell which terms constrain a prediction, and which of them disagree.
 */
public interface SumFcn extends FCNBase {
  /** Returns the terms. They have different names, and do not change during a fit. */
  List<Term> terms();

  /**
   * Returns each term's part of FCN, in the order of {@link #terms()}. This counts as one call,
   * like {@link #valueOf}.
   */
  double[] termValues(double[] parameters);

  /** Returns the sum of the terms, added in order. An override must give that sum too. */
  @Override
  default double valueOf(double[] parameters) {
    double sum = 0;
    for (double value : termValues(parameters)) {
      sum += value;
    }
    return sum;
  }
}
