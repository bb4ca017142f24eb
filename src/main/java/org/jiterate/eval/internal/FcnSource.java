package org.jiterate.eval.internal;

import java.util.List;
import java.util.Optional;

/**
 * Calls FCN in batches, at points that hold all parameters. It may throw {@link StoppedException}.
 */
public interface FcnSource {
  /** Returns FCN at these points, which are not changed. */
  Answer[] answers(List<double[]> points);

  /** Returns FCN's own gradient, if this source passes it on. */
  default Optional<double[]> gradient(double[] point) {
    return Optional.empty();
  }
}
