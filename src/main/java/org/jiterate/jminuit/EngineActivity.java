package org.jiterate.jminuit;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets another thread see an engine that has stopped calling FCN. JMinuit ignores an interrupt, so
 * all that a watcher can do about it is to end the process.
 */
public final class EngineActivity {
  private static final Set<EngineActivity> RUNNING = ConcurrentHashMap.newKeySet();
  private static final AtomicLong STRETCHES = new AtomicLong();

  /**
   * The engine's own work between two calls of FCN. A watcher that finds an equal stretch twice
   * knows that FCN was not called in between.
   *
   * @param thread the thread that does the work
   * @param method MIGRAD, SIMPLEX or HESSE
   * @param variables their number n; honest work, such as inverting a matrix, grows as n³
   * @param serial a number that no other stretch has
   */
  public record Stretch(Thread thread, String method, int variables, long serial) {}

  private final int variables;
  private String method = "";
  private volatile @Nullable Stretch stretch;

  EngineActivity(int variables) {
    this.variables = variables;
  }

  /** Returns what engines are doing now, on all threads. One that waits for FCN is left out. */
  public static List<Stretch> now() {
    return RUNNING.stream().flatMap(activity -> Stream.ofNullable(activity.stretch)).toList();
  }

  /** Runs one of the engine's methods. */
  <T> T inEngine(String name, Supplier<T> run) {
    method = name;
    beginStretch();
    RUNNING.add(this);
    try {
      return MinuitLog.whileMuted(true, run);
    } finally {
      RUNNING.remove(this);
    }
  }

  /** Makes a call that the engine has asked for. */
  <T> T inFcn(Supplier<T> call) {
    stretch = null;
    try {
      return MinuitLog.whileMuted(false, call);
    } finally {
      beginStretch();
    }
  }

  private void beginStretch() {
    stretch = new Stretch(Thread.currentThread(), method, variables, STRETCHES.incrementAndGet());
  }
}
