package org.jiterate.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jiterate.worker.WorkerCommand;
import org.jiterate.worker.WorkerFcn;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One call of a worker in C that is linked with the shim, at 16 parameters of 17 digits. */
@State(Scope.Thread)
public class WorkerCall {
  private static final String PROGRAM =
      """
      void minuit_(void (*)(int *, double *, double *, double *, int *), void *);
      static void fcn(int *n, double *grad, double *f, double *x, int *flag) {
        for (int i = 0; i < *n; i++) *f += x[i] * x[i];
      }
      int main(void) { minuit_(fcn, 0); return 0; }
      """;

  private final double[] point = new Random(1).doubles(16).toArray();
  private @Nullable WorkerFcn fcn;

  @Setup
  public void start() throws IOException, InterruptedException {
    try (LinkedProgram program = new LinkedProgram(PROGRAM)) {
      fcn = new WorkerCommand(List.of(program.path().toString())).start();
    }
  }

  @Benchmark
  public double call() {
    return Objects.requireNonNull(fcn).valueOf(point);
  }

  @TearDown
  public void stop() {
    Objects.requireNonNull(fcn).close();
  }
}
