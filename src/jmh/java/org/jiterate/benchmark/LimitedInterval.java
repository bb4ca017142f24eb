package org.jiterate.benchmark;

import java.util.Objects;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One interval among 200 parameters, of which a limit may hold every second. */
@State(Scope.Thread)
public class LimitedInterval {
  private static final int SIZE = 200;

  /** The minimum without limits is at 1, so FCN presses against this one. */
  private static final double LIMIT = 1.5;

  @Param({"false", "true"})
  public boolean limited;

  private final FCNBase chain = new Chain();
  private @Nullable IterateResult hessian;

  @Setup
  public void prepare() {
    MnUserParameters start = Chain.start(SIZE, 0);
    for (int i = 0; limited && i < SIZE; i += 2) {
      start.setValue(i, LIMIT);
      start.setLimits(i, LIMIT, 100);
    }
    hessian = new IterateCommand().run(chain, start);
  }

  @Benchmark
  public LagrangeInterval interval() {
    LagrangeInterval interval =
        new LagrangeCommand(chain, Objects.requireNonNull(hessian)).interval(p -> p[SIZE / 2 + 1]);
    if (!interval.isValid()) {
      throw new IllegalStateException("The interval is not valid: " + interval);
    }
    return interval;
  }
}
