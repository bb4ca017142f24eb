package org.jiterate.spark;

import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a task sends back: its results, up to the first call that threw. */
final class TaskOutcome implements Serializable {
  private static final long serialVersionUID = 1L;

  /** For each call, the gradient or an array of the one value. */
  final double[][] results;

  /** The time that the calls took. */
  final long nanos;

  // Bytes, because Kryo cannot read exceptions.
  private final byte @Nullable [] failure;

  TaskOutcome(double[][] results, long nanos, @Nullable Exception failure) {
    this.results = results;
    this.nanos = nanos;
    this.failure = failure == null ? null : portable(failure);
  }

  /** Returns what FCN threw at the point after the last result, or null. */
  @Nullable Throwable failure() {
    return failure == null ? null : (Throwable) JavaBytes.read(failure);
  }

  private static byte[] portable(Exception failure) {
    try {
      return JavaBytes.write(failure);
    } catch (IOException notSerializable) {
      RuntimeException standIn = new RuntimeException(failure.toString());
      standIn.setStackTrace(failure.getStackTrace());
      return portable(standIn);
    }
  }
}
