package org.jiterate.worker.internal;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jiterate.worker.internal.Reports.Values;
import org.jspecify.annotations.Nullable;

/** The latest calls by their points, so that an observable there costs no further call. */
final class RecentCalls {
  private static final long MOST_BYTES = 32 << 20;
  private static final int BYTES_OF_AN_ENTRY = 200;

  private final Map<ByteBuffer, Values> byPoint = new LinkedHashMap<>();

  synchronized void add(double[] point, Values values) {
    byPoint.put(key(point), values);
    long numbers = (long) point.length + values.terms().length + values.observables().length;
    Iterator<ByteBuffer> oldest = byPoint.keySet().iterator();
    while (byPoint.size() * (BYTES_OF_AN_ENTRY + Double.BYTES * numbers) > MOST_BYTES) {
      oldest.next();
      oldest.remove();
    }
  }

  synchronized @Nullable Values find(double[] point) {
    return byPoint.get(key(point));
  }

  synchronized void clear() {
    byPoint.clear();
  }

  private static ByteBuffer key(double[] point) {
    ByteBuffer bytes = ByteBuffer.allocate(point.length * Double.BYTES);
    bytes.asDoubleBuffer().put(point);
    return bytes;
  }
}
