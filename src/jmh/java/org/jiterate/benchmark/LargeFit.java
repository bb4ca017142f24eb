package org.jiterate.benchmark;

import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;

/** ITERATE on 300 parameters, once; {@link Benchmarks} gives it a heap of 256 MB. */
public class LargeFit {
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  public IterateResult iterate() {
    IterateResult result = new IterateCommand().run(new Chain(), Chain.start(300, 0));
    if (!result.isAccurate()) {
      throw new IllegalStateException("ITERATE failed: " + result.diagnostics());
    }
    return result;
  }
}
