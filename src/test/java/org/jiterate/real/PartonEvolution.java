package org.jiterate.real;

import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** Leading-order evolution of the HERA fit's inputs to one Q², as a linear map of their moments. */
final class PartonEvolution {
  static final double Z_MASS_SQUARED = 91.1876 * 91.1876;

  private static final double INPUT_SCALE = 1.9;
  private static final double BOTTOM_THRESHOLD = 20.25;
  private static final double ALPHA_S_AT_Z = 0.130;
  private static final Complex[] HARMONIC_SUMS = new Complex[Mellin.NODES];

  static {
    Arrays.setAll(HARMONIC_SUMS, k -> Mellin.harmonicSum(Mellin.node(k)));
  }

  /** The moments at N; {@code plus} is q + q̄ of u, d, s, c and b. */
  record Partons(
      Complex n, Complex upValence, Complex downValence, Complex[] plus, Complex gluon) {}

  /** A quantity that is linear in the inputs: its packed weights on each, or null for none. */
  record Combination(double[][] weights) {
    double[] moments(double[][] inputs) {
      int nodes = Mellin.NODES;
      double[] sum = new double[2 * nodes];
      for (int input = 0; input < weights.length; input++) {
        double[] w = weights[input];
        double[] f = inputs[input];
        for (int k = 0; w != null && k < nodes; k++) {
          sum[k] += w[k] * f[k] - w[nodes + k] * f[nodes + k];
          sum[nodes + k] += w[k] * f[nodes + k] + w[nodes + k] * f[k];
        }
      }
      return sum;
    }
  }

  /** What a unit moment of each input becomes, at each node. */
  private final Partons[][] responses = new Partons[PartonInputs.COUNT][Mellin.NODES];

  PartonEvolution(double q2) {
    double belowThreshold = Math.min(q2, BOTTOM_THRESHOLD);
    for (int k = 0; k < Mellin.NODES; k++) {
      Stage four = Stage.of(k, 4, INPUT_SCALE, belowThreshold);
      Stage five = Stage.of(k, 5, belowThreshold, q2);
      for (int input = 0; input < PartonInputs.COUNT; input++) {
        responses[input][k] = five.evolve(four.evolve(unit(input, Mellin.node(k))));
      }
    }
  }

  Combination combination(Function<Partons, Complex> linear) {
    double[][] weights = new double[PartonInputs.COUNT][];
    for (int input = 0; input < weights.length; input++) {
      double[] packed =
          Mellin.pack(Arrays.stream(responses[input]).map(linear).toArray(Complex[]::new));
      weights[input] = Arrays.equals(packed, new double[packed.length]) ? null : packed;
    }
    return new Combination(weights);
  }

  static int flavours(double q2) {
    return q2 > BOTTOM_THRESHOLD ? 5 : 4;
  }

  /** a = αs/4π. */
  static double coupling(double q2) {
    double above = beta0(5) * Math.log(Math.max(q2, BOTTOM_THRESHOLD) / Z_MASS_SQUARED);
    double below = beta0(4) * Math.log(Math.min(q2, BOTTOM_THRESHOLD) / BOTTOM_THRESHOLD);
    return 1 / (4 * Math.PI / ALPHA_S_AT_Z + above + below);
  }

  private static double beta0(int flavours) {
    return 11 - 2.0 * flavours / 3;
  }

  private static Partons unit(int input, Complex n) {
    double[] f = new double[PartonInputs.COUNT];
    f[input] = 1;
    Complex upValence = new Complex(f[PartonInputs.UP_VALENCE]);
    Complex downValence = new Complex(f[PartonInputs.DOWN_VALENCE]);
    Complex[] plus = {
      upValence.add(2 * f[PartonInputs.UP_SEA]),
      downValence.add(1.2 * f[PartonInputs.DOWN_SEA]),
      new Complex(0.8 * f[PartonInputs.DOWN_SEA]),
      Complex.ZERO,
      Complex.ZERO
    };
    return new Partons(n, upValence, downValence, plus, new Complex(f[PartonInputs.GLUON]));
  }

  /** The evolution within one number of flavours: a factor, and a matrix on (Σq⁺, g). */
  private record Stage(
      int flavours, Complex nonSinglet, Complex qq, Complex qg, Complex gq, Complex gg) {
    static Stage of(int node, int flavours, double from, double to) {
      Complex n = Mellin.node(node);
      Complex s1 = HARMONIC_SUMS[node];
      Complex pair = n.multiply(n.add(1));
      Complex z = pair.add(2).divide(pair);
      Complex qq = pair.reciprocal().multiply(2).add(3).subtract(s1.multiply(4)).multiply(4 / 3.0);
      Complex qg = z.divide(n.add(2)).multiply(2 * flavours);
      Complex gq = z.divide(n.subtract(1)).multiply(8 / 3.0);
      Complex poles =
          n.multiply(n.subtract(1)).reciprocal().add(n.add(1).multiply(n.add(2)).reciprocal());
      Complex gg = poles.subtract(s1).multiply(12).add(beta0(flavours));
      double t = Math.log(coupling(from) / coupling(to)) / beta0(flavours);

      // exp(Pt) = e^(mt) (cosh(rt) + (P − m) sinh(rt)/r), where P has the eigenvalues m ± r.
      Complex halfGap = qq.subtract(gg).multiply(0.5);
      Complex r = halfGap.multiply(halfGap).add(qg.multiply(gq)).sqrt();
      Complex scale = qq.add(gg).multiply(t / 2).exp();
      Complex even = r.multiply(t).cosh().multiply(scale);
      Complex odd = r.multiply(t).sinh().multiply(scale).divide(r);
      return new Stage(
          flavours,
          qq.multiply(t).exp(),
          even.add(odd.multiply(halfGap)),
          odd.multiply(qg),
          odd.multiply(gq),
          even.subtract(odd.multiply(halfGap)));
    }

    Partons evolve(Partons start) {
      Complex singlet = Arrays.stream(start.plus()).reduce(Complex.ZERO, Complex::add);
      Complex gain = qq.subtract(nonSinglet).multiply(singlet).add(qg.multiply(start.gluon()));
      Complex[] plus = start.plus().clone();
      for (int q = 0; q < flavours; q++) {
        plus[q] = plus[q].multiply(nonSinglet).add(gain.divide(flavours));
      }
      return new Partons(
          start.n(),
          start.upValence().multiply(nonSinglet),
          start.downValence().multiply(nonSinglet),
          plus,
          gq.multiply(singlet).add(gg.multiply(start.gluon())));
    }
  }
}
