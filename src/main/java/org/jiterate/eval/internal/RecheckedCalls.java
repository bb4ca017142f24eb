package org.jiterate.eval.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Picks the stored calls to make again, to see whether FCN has changed: the latest of each kind,
 * and the highest value. The first call would not do: it is often at the minimum, where many
 * functions agree. Finite results are preferred, since any two NaNs agree too.
 */
final class RecheckedCalls {
  private final Map<Request, StoredCall> latest = new EnumMap<>(Request.class);
  private final Map<Request, StoredCall> highest = new EnumMap<>(Request.class);

  void consider(StoredCall call) {
    if (!call.hasPoint()) {
      return;
    }
    Request kind = call.key().request();
    if (kind != Request.GRADIENT && Double.isFinite(valueOf(call))) {
      latest.put(kind, call);
      highest.merge(kind, call, (old, next) -> valueOf(next) > valueOf(old) ? next : old);
    } else if (!highest.containsKey(kind)) {
      latest.put(kind, call);
    }
  }

  /** Returns the chosen calls of one kind, each once. */
  List<StoredCall> of(Request kind) {
    return Stream.concat(Stream.ofNullable(latest.get(kind)), Stream.ofNullable(highest.get(kind)))
        .distinct()
        .toList();
  }

  private static double valueOf(StoredCall call) {
    return Answer.of(call.key().request(), call.result()).value();
  }
}
