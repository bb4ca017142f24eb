package org.jiterate.hessian;

import java.util.OptionalDouble;
import org.jiterate.numeric.Accuracy;

/**
 * The settings of one run.
 *
 * @param deltaChi2 the paper's fixed step δχ², unless steps are automatic
 */
public record HessianOptions(OptionalDouble deltaChi2, Accuracy accuracy, int maxRounds) {
  /** The automatic steps, to the default accuracy. */
  public static final HessianOptions DEFAULT =
      new HessianOptions(OptionalDouble.empty(), Accuracy.DEFAULT, 30);
}
