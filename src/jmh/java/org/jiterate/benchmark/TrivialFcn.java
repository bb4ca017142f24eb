package org.jiterate.benchmark;

import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.jminuit.Engine;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The algorithms' own time. A run that fails is an error, since giving up is always quick. */
@State(Scope.Thread)
public class TrivialFcn {
  private static final int MAX_CALLS = 10_000_000;

  @Param({"16", "100"})
  public int size;

  /** The engine that the class path must hold. */
  @Param("true")
  public boolean ours;

  private final FCNBase chain = new Chain();
  private MnUserParameters minimum = new MnUserParameters();
  private double[] point = {};

  /** Counts FCN calls from outside, the same way for every algorithm. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Counter {
    public long calls;
    public long runs;

    FCNBase startRun(FCNBase fcn) {
      runs++;
      return p -> {
        calls++;
        return fcn.valueOf(p);
      };
    }
  }

  @Setup
  public void prepare() {
    require(Engine.isOurs() == ours, "the class path holds the wrong engine");
    minimum = Chain.start(size, 0);
    point = IntStream.range(0, size).mapToDouble(minimum::value).toArray();
  }

  @Benchmark
  public double fcn() {
    return chain.valueOf(point);
  }

  @Benchmark
  public MnUserParameterState hesse(Counter counter) {
    return hessian(new MnHesse(), counter);
  }

  @Benchmark
  public MnUserParameterState iterate(Counter counter) {
    return hessian(new IterateCommand(), counter);
  }

  @Benchmark
  public FunctionMinimum migrad(Counter counter) {
    FunctionMinimum found =
        new MnMigrad(counter.startRun(chain), Chain.start(size, 3)).minimize(MAX_CALLS);
    require(found.isValid() && found.fval() < 1e-3, "MIGRAD missed the minimum");
    return found;
  }

  private MnUserParameterState hessian(MnHesse command, Counter counter) {
    MnUserParameterState state = command.calculate(counter.startRun(chain), minimum, MAX_CALLS);
    require(state.hasCovariance(), "no covariance was found");
    return state;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException("The benchmark means nothing: " + otherwise);
    }
  }
}
