package org.jiterate.benchmark;

import java.nio.file.Path;
import java.util.List;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LocalMinimum;
import org.jiterate.real.RealFit;
import org.jiterate.real.RealFits;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The search for other minima among the 301 parameters of the football fit, and its FCN alone. */
@State(Scope.Thread)
public class FootballMinima {
  /** Where {@link RealFits} reads the fit from. */
  static final Path DATA = Path.of("../shared/real/football");

  private final RealFit fit = RealFits.football();
  private final IterateResult hessian =
      new IterateCommand().run(fit.fcn(), fit.parametersAt(fit.minimum().values()));

  @Benchmark
  public double fcn() {
    return fit.fcn().valueOf(fit.minimum().values());
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  public List<LocalMinimum> findMinima(TrivialFcn.Counter counter) {
    return new LagrangeCommand(counter.startRun(fit.fcn()), hessian).findMinima();
  }
}
