package org.jiterate.profile.judge;

import java.util.List;
import org.jiterate.profile.fit.Workspace;

/** Values across the range of a parameter, for one that has no effect at a claim. */
final class TrialValues {
  /** How many values are tried for one parameter. */
  static final int COUNT = 16;

  /**
   * The ranges around a point, in the parameter's scale each way; the narrowest is tried first. An
   * angle needs π, which is many errors if the errors form a needle that points at the origin.
   */
  static final List<Double> REACHES = List.of(4.0, 16.0, 64.0, 256.0);

  private TrialValues() {}

  /**
   * Returns a copy of a point with trial values for some parameters. Successive trials fill the
   * ranges evenly: the odd ones around the point, and the even ones between the limits if there are
   * two.
   */
  static double[] at(Workspace work, double[] point, int[] parameters, double scales, int trial) {
    double[] changed = point.clone();
    for (int k = 0; k < parameters.length; k++) {
      int i = parameters[k];
      double reach =
          trial % 2 == 0 && Double.isFinite(work.bounds.width(i))
              ? work.bounds.width(i)
              : scales * work.scale(point, i);
      double least = work.moved(point, i, -reach)[i];
      double greatest = work.moved(point, i, reach)[i];
      changed[i] = least + share(trial, k) * (greatest - least);
    }
    return work.bounds.clamp(changed);
  }

  /** The multiples of an irrational number fill [0, 1) evenly; each parameter has its own. */
  private static double share(int trial, int parameter) {
    int root = parameter + 1;
    double irrational = (root + Math.sqrt(root * (double) root + 4)) / 2;
    return (0.5 + (trial + 1) * irrational) % 1;
  }
}
