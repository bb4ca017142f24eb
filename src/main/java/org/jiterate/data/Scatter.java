package org.jiterate.data;

/**
 * Independent rows, and how they would scatter about a model that is right.
 *
 * @param rows how many there are
 * @param means what the model expects of them
 * @param around how each would scatter about that
 */
record Scatter(int rows, Means means, Around around) {
  /** Computes the means of some consecutive rows. */
  interface Means {
    double[] of(double[] parameters, int first, int count);
  }

  /** Gives the moments of a row that has this mean. */
  interface Around {
    RowMoments of(int row, double mean);
  }

  /** For rows with normal errors. Only the change of a mean matters there, so pulls will do. */
  static Scatter ofPulls(int rows, Means pulls) {
    return new Scatter(rows, pulls, (row, mean) -> RowMoments.OF_PULL);
  }
}
