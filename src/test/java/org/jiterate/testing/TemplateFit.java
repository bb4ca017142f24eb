package org.jiterate.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;

/**
 * A template fit with limited Monte Carlo. It sums, over the bins, the Poisson deviances of the
 * data against p·Sᵢ + q·Bᵢ, of Sᵢ against its count, and of Bᵢ against its. All parameters are at
 * least 0, and most of those whose count is 0 end there.
 */
public final class TemplateFit implements FCNBase {
  /** For each bin, the counts of the data, the signal and the background. */
  private final double[][] bins;

  private TemplateFit(double[][] bins) {
    this.bins = bins;
  }

  /** The 110 bins of the reference table. */
  public static TemplateFit ofTheReference() {
    return new TemplateFit(
        Reference.lines(Reference.tablesFile("templates.txt")).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new));
  }

  /** A synthetic peak on a falling background, whose signal template is empty in half the bins. */
  public static TemplateFit synthetic(int size) {
    return synthetic(size, 0.1);
  }

  /** The same with a peak of this width, as a share of the range. A wide one leaves few empty. */
  public static TemplateFit synthetic(int size, double width) {
    Random random = new Random(size);
    double[][] bins = new double[size][];
    for (int i = 0; i < size; i++) {
      double x = (i + 0.5) / size;
      double signal = 20 * StrictMath.exp(-Fits.square((x - 0.5) / width) / 2);
      double background = 15 * StrictMath.exp(-x);
      bins[i] =
          Arrays.stream(new double[] {2 * signal + 4 * background, signal, background})
              .map(mean -> poisson(random, mean))
              .toArray();
    }
    return new TemplateFit(bins);
  }

  /** From p = q = 1 and the counts, but at least 0.5. */
  public MnUserParameters start() {
    MnUserParameters start = new MnUserParameters();
    start.add("p", 1, 0.1);
    start.add("q", 1, 0.1);
    for (int i = 0; i < bins.length; i++) {
      start.add("S" + i, Math.max(0.5, bins[i][1]), 0.1);
    }
    for (int i = 0; i < bins.length; i++) {
      start.add("B" + i, Math.max(0.5, bins[i][2]), 0.1);
    }
    IntStream.range(0, 2 + 2 * bins.length).forEach(i -> start.setLowerLimit(i, 0));
    return start;
  }

  @Override
  public double valueOf(double[] p) {
    double sum = 0;
    for (int i = 0; i < bins.length; i++) {
      double signal = p[2 + i];
      double background = p[2 + bins.length + i];
      sum +=
          deviance(bins[i][0], p[0] * signal + p[1] * background)
              + deviance(bins[i][1], signal)
              + deviance(bins[i][2], background);
    }
    return sum;
  }

  /**
   * The error of p at a minimum, with some parameters held. The exact second derivatives are
   * reduced to those of p and q, by eliminating each bin's own two parameters.
   */
  public double exactErrorOfP(double[] minimum, IntPredicate isHeld) {
    double[][] total = new double[2][2];
    for (int i = 0; i < bins.length; i++) {
      double[] own = {minimum[2 + i], minimum[2 + bins.length + i]};
      double[][] hessian = hessianOfBin(bins[i], minimum[0], minimum[1], own);
      for (int k = 3; k >= 2; k--) {
        boolean varies = !isHeld.test(2 + (k - 2) * bins.length + i);
        for (int a = 0; varies && a < k; a++) {
          for (int b = 0; b < k; b++) {
            hessian[a][b] -= hessian[a][k] * hessian[k][b] / hessian[k][k];
          }
        }
      }
      for (int a = 0; a < 2; a++) {
        total[a][0] += hessian[a][0];
        total[a][1] += hessian[a][1];
      }
    }
    return 1 / Math.sqrt(total[0][0] - total[0][1] * total[1][0] / total[1][1]);
  }

  /** Half the second derivatives of one bin's deviances in p, q, Sᵢ and Bᵢ. */
  private static double[][] hessianOfBin(double[] counts, double p, double q, double[] own) {
    double mean = p * own[0] + q * own[1];
    double[] slopes = {own[0], own[1], p, q};
    double[][] hessian = new double[4][4];
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b < 4; b++) {
        double residual = Math.abs(a - b) == 2 ? 1 - counts[0] / mean : 0;
        hessian[a][b] = counts[0] / (mean * mean) * slopes[a] * slopes[b] + residual;
      }
    }
    for (int k = 0; k < 2; k++) {
      hessian[2 + k][2 + k] += counts[1 + k] == 0 ? 0 : counts[1 + k] / (own[k] * own[k]);
    }
    return hessian;
  }

  private static double deviance(double count, double mean) {
    return 2 * (mean - count + (count == 0 ? 0 : count * Math.log(count / mean)));
  }

  private static double poisson(Random random, double mean) {
    int count = -1;
    for (double time = 0; time < mean; time -= StrictMath.log(random.nextDouble())) {
      count++;
    }
    return Math.max(0, count);
  }
}
