package org.jiterate.engine;

/**
 * The numbers that sum up a run.
 *
 * @param status how it ended
 * @param fval FCN at the result
 * @param edm the estimated vertical distance to the minimum
 * @param calls the calls of FCN
 * @param noise the root mean square noise found in FCN, or 0
 * @param gradientRejected whether FCN's own gradient failed its check
 */
public record Outcome(
    Status status, double fval, double edm, int calls, double noise, boolean gradientRejected) {
  Outcome(Status status, double fval, double edm, int calls) {
    this(status, fval, edm, calls, 0, false);
  }

  Outcome withCalls(int newCalls) {
    return new Outcome(status, fval, edm, newCalls, noise, gradientRejected);
  }
}
