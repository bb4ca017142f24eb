package org.jiterate.data.column;

/** What a fit minimises. Each is −2 log L but for a constant, so a rise of 1 is one error. */
public enum CostKind {
  /** Least squares, for measurements with Gaussian errors. */
  CHI2,
  /** For counts. */
  POISSON,
  /** For the successes among a known number of trials. */
  BINOMIAL,
  /** For single events, whose density the model gives. */
  UNBINNED,
  /** For single events, whose number the model predicts too: it gives events for each unit of x. */
  EXTENDED
}
