package org.jiterate.cli;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jiterate.jminuit.Engine;
import org.jiterate.jminuit.EngineActivity;
import org.jiterate.jminuit.EngineActivity.Stretch;

/**
 * Notices an engine that goes on computing and no longer calls FCN. It goes by the processor time
 * of the engine's own thread between two calls. So a slow FCN, a prompt, a suspended process and a
 * loaded machine all count for nothing.
 */
final class EngineWatch implements AutoCloseable {
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);

  /** What an engine may take between two calls, however few the parameters. */
  private static final Duration BASE_ALLOWANCE = Duration.ofSeconds(10);

  /** It may invert or diagonalise an n × n matrix, which takes a small part of this times n³. */
  private static final double NANOS_PER_CUBE = 1e3;

  private final ToLongFunction<Thread> processorNanos;
  private final Thread watcher = new Thread(this::watch, "engine watch");
  private final Consumer<String> alarm;

  private Set<Stretch> seen = Set.of();

  /** For each stretch that has been seen twice, its thread's processor time then. */
  private final Map<Stretch, Long> timedFrom = new LinkedHashMap<>();

  EngineWatch(ToLongFunction<Thread> processorNanos, Consumer<String> alarm) {
    this.processorNanos = processorNanos;
    this.alarm = alarm;
  }

  /** Starts watching. The alarm gets the message, on a thread of its own. */
  static EngineWatch start(Consumer<String> alarm) {
    EngineWatch watch = new EngineWatch(EngineWatch::processorNanosOf, alarm);
    watch.watcher.setDaemon(true);
    watch.watcher.start();
    return watch;
  }

  private static long processorNanosOf(Thread thread) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(thread.getId()) : 0;
  }

  private void watch() {
    try {
      while (true) {
        Thread.sleep(BETWEEN_LOOKS.toMillis());
        look(EngineActivity.now());
      }
    } catch (InterruptedException closed) {
      // The command has ended.
    }
  }

  /** Takes what the engines are doing now. Few stretches last from one look to the next. */
  void look(List<Stretch> now) {
    timedFrom.keySet().retainAll(now);
    for (Stretch stretch : now) {
      if (seen.contains(stretch)) {
        long nanos = processorNanos.applyAsLong(stretch.thread());
        long spent = nanos - timedFrom.computeIfAbsent(stretch, first -> nanos);
        if (spent > BASE_ALLOWANCE.toNanos() + NANOS_PER_CUBE * Math.pow(stretch.variables(), 3)) {
          alarm.accept(message(stretch, Duration.ofNanos(spent)));
        }
      }
    }
    seen = Set.copyOf(now);
  }

  private static String message(Stretch stretch, Duration spent) {
    return ("%s (%s) has computed for %s s without calling FCN, and cannot be stopped."
            + " Try other start values, or limits on the parameters.")
        .formatted(stretch.method(), Engine.name(), spent.toSeconds());
  }

  @Override
  public void close() {
    watcher.interrupt();
  }
}
