package org.jiterate.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.SumFcn;
import org.jiterate.Term;

/** The problems of the stored files. Those hold their names and bits, so none may change. */
final class Examples {
  /**
   * Synthetic points with unit errors, whose residuals from 1 + 2x are orthogonal to 1 and x. So a
   * + bx fits at (1, 2), with the variances 1/5 and 1/10.
   */
  static final String LINE = "x y sigma\n-2 -2.5 1\n-1 -2 1\n0 2 1\n1 2 1\n2 5.5 1\n";

  /** Each call of a bowl, as "V", "G" or "T" and the point. */
  static final Set<String> CALLS = new LinkedHashSet<>();

  /**
   * Σd² + (Σd)², with d_i = p_i − i for i from 1. For m variables the covariance is UP·(δ_ij − 1/(m
   * + 1)).
   */
  static class Bowl implements FCNBase {
    @Override
    public double valueOf(double[] p) {
      CALLS.add("V " + Arrays.toString(p));
      return value(p);
    }
  }

  static final class BowlWithGradient extends Bowl implements FCNGradientBase {
    @Override
    public double[] gradient(double[] p) {
      CALLS.add("G " + Arrays.toString(p));
      return slope(p);
    }
  }

  static final class BowlWithTerms extends Bowl implements SumFcn {
    @Override
    public List<Term> terms() {
      return List.of(new Term("each", 4), new Term("sum", 1));
    }

    @Override
    public double[] termValues(double[] p) {
      CALLS.add("T " + Arrays.toString(p));
      return parts(p);
    }
  }

  private Examples() {}

  static double[] parts(double[] p) {
    double ofSum = offsetSum(p) * offsetSum(p);
    return new double[] {value(p) - ofSum, ofSum};
  }

  static double value(double[] p) {
    double value = offsetSum(p) * offsetSum(p);
    for (int i = 0; i < p.length; i++) {
      value += (p[i] - (i + 1)) * (p[i] - (i + 1));
    }
    return value;
  }

  static double[] slope(double[] p) {
    return IntStream.range(0, p.length)
        .mapToDouble(i -> 2 * (p[i] - (i + 1) + offsetSum(p)))
        .toArray();
  }

  private static double offsetSum(double[] p) {
    double sum = 0;
    for (int i = 0; i < p.length; i++) {
      sum += p[i] - (i + 1);
    }
    return sum;
  }

  /** Returns three variables near the bowl's minimum, one of them limited, and a fixed one. */
  static MnUserParameters start() {
    MnUserParameters start = new MnUserParameters();
    start.add("a", 1.01, 0.5, -9, 11);
    start.add("b", 2, 0.5);
    start.add("c", 2.99, 0.5);
    start.add("d", 4, 0.5);
    start.fix("d");
    return start;
  }

  static Path writeLine(Path directory) throws IOException {
    return Files.writeString(directory.resolve("line.txt"), LINE);
  }
}
