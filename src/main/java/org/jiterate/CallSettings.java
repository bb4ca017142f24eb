package org.jiterate;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.ProgressListener;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Checkpoint;
import org.jspecify.annotations.Nullable;

/** How a command calls FCN: the settings that ITERATE and the Lagrange scan share. */
record CallSettings(
    Evaluator evaluator,
    long maxCalls,
    @Nullable ProgressListener listener,
    @Nullable Path checkpoint) {
  static final CallSettings DEFAULT =
      new CallSettings(Evaluator.serial(), Long.MAX_VALUE, null, null);

  CallSettings withEvaluator(Evaluator value) {
    return new CallSettings(
        Objects.requireNonNull(value, "evaluator"), maxCalls, listener, checkpoint);
  }

  CallSettings withMaxCalls(long value) {
    if (value < 1) {
      throw new IllegalArgumentException("The call limit must be at least 1, not " + value);
    }
    return new CallSettings(evaluator, value, listener, checkpoint);
  }

  CallSettings withListener(ProgressListener value) {
    return new CallSettings(
        evaluator, maxCalls, Objects.requireNonNull(value, "listener"), checkpoint);
  }

  CallSettings withCheckpoint(Path value) {
    return new CallSettings(
        evaluator, maxCalls, listener, Objects.requireNonNull(value, "checkpoint"));
  }

  /** Starts the calls of one run on the problem with these parameter names. */
  Calls open(FCNBase fcn, List<String> parameterNames) {
    Evaluator used =
        checkpoint == null
            ? evaluator
            : Checkpoint.around(evaluator, checkpoint, "parameters " + parameterNames);
    return new Calls(fcn, used, maxCalls, listener);
  }
}
