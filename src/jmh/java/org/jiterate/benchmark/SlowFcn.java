package org.jiterate.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** ITERATE on 16 parameters, with an FCN that keeps a core busy for 1 ms. */
@State(Scope.Thread)
public class SlowFcn {
  private static final long CALL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  @Param({"1", "2"})
  public int threads;

  private final FCNBase chain = new Chain();
  private final ThreadMXBean clock = ManagementFactory.getThreadMXBean();

  @Benchmark
  public IterateResult iterate() {
    return new IterateCommand().withThreads(threads).run(this::valueOf, Chain.start(16, 0));
  }

  /** Spends processor time: on the wall clock, two threads would seem faster even on one core. */
  private double valueOf(double[] p) {
    long end = clock.getCurrentThreadCpuTime() + CALL_NANOS;
    double value;
    do {
      value = chain.valueOf(p);
    } while (clock.getCurrentThreadCpuTime() < end);
    return value;
  }
}
