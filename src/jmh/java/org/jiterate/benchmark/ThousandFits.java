package org.jiterate.benchmark;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A relinked program from its start to its end. It fits a peak to each of 1,000 sets of synthetic
 * points by MIGRAD, which ITERATE follows, and fails unless every fit has accurate errors.
 */
@State(Scope.Thread)
public class ThousandFits {
  private static final String PROGRAM =
      """
      #include <math.h>
      typedef void fcn_type(int *, double *, double *, double *, int *, void *);
      void mninit_(int *, int *, int *);
      void mnparm_(int *, const char *, double *, double *, double *, double *, int *, int);
      void mncomd_(fcn_type *, const char *, int *, void *, int);
      void mnpout_(int *, char *, double *, double *, double *, double *, int *, int);
      void mnstat_(double *, double *, double *, int *, int *, int *);
      static double y[40];
      static double peak(const double *x, int i) {
        double u = (i / 4.0 - x[1]) / x[2];
        return x[0] * exp(-u * u / 2);
      }
      static void fcn(int *n, double *grad, double *f, double *x, int *flag, void *futil) {
        *f = 0;
        for (int i = 0; i < 40; i++) *f += pow(y[i] - peak(x, i), 2);
      }
      int main(void) {
        int in = 5, out = 6, save = 7, flag, status, count;
        double truth[] = {20, 5, 0.8}, start[] = {15, 4.5, 1}, step = 0.1, zero = 0, v[4];
        char name[10];
        mninit_(&in, &out, &save);
        for (int fit = 0; fit < 1000; fit++) {
          for (int i = 0; i < 40; i++) y[i] = peak(truth, i) + 1.4 * sin(7.3 * i * (i + fit));
          for (int k = 1; k <= 3; k++) mnparm_(&k, "p", start + k - 1, &step, &zero, &zero, &flag, 1);
          mncomd_(fcn, "MIGRAD", &flag, 0, 6);
          for (int k = 1; k <= 3; k++) mnpout_(&k, name, v, v + 1, v + 2, v + 3, &count, 10);
          mnstat_(v, v + 1, v + 2, &count, &count, &status);
          if (flag != 0 || status != 3) return 1;
        }
        return 0;
      }
      """;

  private @Nullable LinkedProgram program;

  @Setup
  public void link() throws IOException, InterruptedException {
    program = new LinkedProgram(PROGRAM);
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  @Warmup(iterations = 0)
  @Measurement(iterations = 1)
  public void run() throws IOException, InterruptedException {
    LinkedProgram.run(
        new ProcessBuilder(Objects.requireNonNull(program).path().toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD));
  }

  @TearDown
  public void remove() throws IOException {
    Objects.requireNonNull(program).close();
  }
}
