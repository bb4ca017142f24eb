package org.jiterate.eval;

/**
 * How far a run has come.
 *
 * @param stage what is being measured, in words for a person; the wording may change
 * @param calls the FCN calls finished so far
 * @param expectedCalls the present estimate of the run's total, at least {@code calls}
 */
public record Progress(String stage, long calls, long expectedCalls) {}
