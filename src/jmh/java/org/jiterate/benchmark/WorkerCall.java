package org.jiterate.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
    Path directory = Files.createTempDirectory("worker");
    Path shim = directory.resolve("shim.c");
    try (InputStream text = WorkerCall.class.getResourceAsStream("/org/jiterate/cli/shim.c")) {
      Files.copy(Objects.requireNonNull(text), shim);
    }
    Path source = Files.writeString(directory.resolve("fcn.c"), PROGRAM);
    Path program = directory.resolve("fcn");
    ProcessBuilder compiler =
        new ProcessBuilder(
            "cc", "-O2", source.toString(), shim.toString(), "-o", program.toString());
    if (compiler.inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException("cc could not build the worker");
    }
    fcn = new WorkerCommand(List.of(program.toString())).start();
    for (Path file : List.of(shim, source, program, directory)) {
      Files.delete(file);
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
