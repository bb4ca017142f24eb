package org.jiterate.report;

import java.util.Optional;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.eval.internal.Calls;
import org.jspecify.annotations.Nullable;

/**
 * Serves MIGRAD or HESSE with an FCN that counts its calls and reports progress. JMinuit can throw
 * on a hard problem; that is a result of the comparison, while an exception from FCN ends it.
 */
final class MinuitCalls implements FCNBase {
  private final Calls calls;
  private @Nullable RuntimeException fromFcn;

  MinuitCalls(Calls calls) {
    this.calls = calls;
  }

  /** Returns this FCN, with a gradient if the {@code original} has one. */
  FCNBase like(FCNBase original) {
    return original instanceof FCNGradientBase ? new WithGradient() : this;
  }

  /** Returns the result of an algorithm that calls this FCN, or nothing if it throws by itself. */
  <T> Optional<T> run(Supplier<T> algorithm) {
    try {
      return Optional.of(algorithm.get());
    } catch (RuntimeException | AssertionError e) {
      if (fromFcn != null) {
        throw fromFcn;
      }
      return Optional.empty();
    }
  }

  @Override
  public double valueOf(double[] point) {
    return watch(() -> calls.value(point));
  }

  private <T> T watch(Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException e) {
      fromFcn = e;
      throw e;
    }
  }

  private final class WithGradient implements FCNGradientBase {
    @Override
    public double valueOf(double[] point) {
      return MinuitCalls.this.valueOf(point);
    }

    @Override
    public double[] gradient(double[] point) {
      return watch(() -> calls.gradients(1, index -> point.clone())[0]);
    }
  }
}
