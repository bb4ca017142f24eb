package org.jiterate.eval.internal;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the stored calls to make again, to see whether FCN has changed: the latest value, the
 * highest value, and the latest gradient. The first call would not do: it is often at the minimum,
 * where many functions agree. Finite results are preferred, since any two NaNs agree too.
 */
final class Witnesses {
  private @Nullable StoredCall latestValue;
  private @Nullable StoredCall highestValue;
  private @Nullable StoredCall latestGradient;

  void consider(StoredCall call) {
    if (!call.hasPoint()) {
      return;
    }
    if (call.key().gradient()) {
      latestGradient = call;
      return;
    }
    double value = call.result()[0];
    if (Double.isFinite(value)) {
      latestValue = call;
      if (highestValue == null || value > highestValue.result()[0]) {
        highestValue = call;
      }
    } else if (highestValue == null) {
      latestValue = call;
    }
  }

  /** Returns the chosen calls of one kind, each once. */
  List<StoredCall> of(boolean gradients) {
    return gradients
        ? Stream.ofNullable(latestGradient).toList()
        : Stream.concat(Stream.ofNullable(latestValue), Stream.ofNullable(highestValue))
            .distinct()
            .toList();
  }
}
