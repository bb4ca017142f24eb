package org.jiterate.spark;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** The one broadcast of an FCN or its factory. It is made when the first job needs it. */
final class Shipment {
  private final JavaSparkContext context;
  private final FcnPool pool;
  private @Nullable Broadcast<FcnPool> broadcast;

  Shipment(JavaSparkContext context, FcnPool pool) {
    this.context = context;
    this.pool = pool;
  }

  synchronized Broadcast<FcnPool> broadcast() {
    if (broadcast == null) {
      broadcast = context.broadcast(pool);
    }
    return broadcast;
  }

  /** Frees the executors' copies. */
  synchronized void destroy() {
    if (broadcast == null || context.sc().isStopped()) {
      return;
    }
    // Spark waits for an answer here, which it cannot do on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      broadcast.destroy();
      broadcast = null;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
