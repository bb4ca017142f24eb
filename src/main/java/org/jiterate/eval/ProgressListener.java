package org.jiterate.eval;

/** Hears of every finished FCN call: one at a time, in order, on the thread that made the call. */
@FunctionalInterface
public interface ProgressListener {
  /** Takes the run's progress. An exception from here ends the run and reaches its caller. */
  void onProgress(Progress progress);
}
