package org.jiterate.real;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jiterate.real.PartonEvolution.Combination;
import org.jiterate.real.PartonEvolution.Partons;

/**
 * The cross sections at HERA's points. Each is a weighted sum of structure functions, which are
 * evolved once for each Q² and inverted once for each x there.
 */
final class HeraTheory {
  private static final double SIN2_THETA_W = 0.23127;
  private static final double W_MASS_SQUARED = 80.385 * 80.385;
  private static final double FERMI_CONSTANT = 1.16638e-5;
  private static final double PICOBARN_GEV2 = 0.3893793e9;
  private static final double[] CHARGES = {2 / 3.0, -1 / 3.0, -1 / 3.0, 2 / 3.0, -1 / 3.0};

  record Kinematics(String set, double q2, double x, double y) {
    boolean isChargedCurrent() {
      return set.startsWith("CC");
    }
  }

  private record Scale(boolean chargedCurrent, double q2) {}

  private record Inversion(int scale, double x) {}

  /** The structure functions of each scale. */
  private final List<List<Combination>> functions = new ArrayList<>();

  private final List<Inversion> inversions = new ArrayList<>();
  private final double[][] kernels;
  private final int[] inversionOfPoint;
  private final double[][] factors;

  HeraTheory(List<Kinematics> points) {
    List<Scale> scales = new ArrayList<>();
    inversionOfPoint = new int[points.size()];
    for (int i = 0; i < points.size(); i++) {
      Kinematics point = points.get(i);
      int scale = indexIn(scales, new Scale(point.isChargedCurrent(), point.q2()));
      inversionOfPoint[i] = indexIn(inversions, new Inversion(scale, point.x()));
    }
    for (Scale scale : scales) {
      PartonEvolution evolution = new PartonEvolution(scale.q2());
      var linear = scale.chargedCurrent() ? chargedCurrent() : neutralCurrent(scale.q2());
      functions.add(linear.stream().map(evolution::combination).toList());
    }
    Map<Double, double[]> shared = new HashMap<>();
    kernels =
        inversions.stream()
            .map(inversion -> shared.computeIfAbsent(inversion.x(), Mellin::kernel))
            .toArray(double[][]::new);
    factors = points.stream().map(HeraTheory::factors).toArray(double[][]::new);
  }

  double[] crossSections(double[] parameters) {
    double[][] inputs = PartonInputs.moments(parameters);
    double[][][] moments = new double[functions.size()][][];
    for (int scale = 0; scale < moments.length; scale++) {
      moments[scale] =
          functions.get(scale).stream().map(f -> f.moments(inputs)).toArray(double[][]::new);
    }
    double[][] values = new double[kernels.length][];
    for (int j = 0; j < values.length; j++) {
      double[][] atScale = moments[inversions.get(j).scale()];
      values[j] = new double[atScale.length];
      for (int f = 0; f < atScale.length; f++) {
        values[j][f] = Mellin.invert(kernels[j], atScale[f]);
      }
    }
    double[] theory = new double[factors.length];
    for (int i = 0; i < theory.length; i++) {
      for (int f = 0; f < factors[i].length; f++) {
        theory[i] += factors[i][f] * values[inversionOfPoint[i]][f];
      }
    }
    return theory;
  }

  private static <T> int indexIn(List<T> distinct, T item) {
    if (!distinct.contains(item)) {
      distinct.add(item);
    }
    return distinct.indexOf(item);
  }

  /** The factor of each structure function in the point's cross section. */
  private static double[] factors(Kinematics point) {
    double sign = point.set().contains("ep") ? 1 : -1;
    double helicity = Math.pow(1 - point.y(), 2);
    if (!point.isChargedCurrent()) {
      double yPlus = 1 + helicity;
      return new double[] {1, -sign * (1 - helicity) / yPlus, -point.y() * point.y() / yPlus};
    }
    double propagator = FERMI_CONSTANT * W_MASS_SQUARED / (W_MASS_SQUARED + point.q2());
    double norm = PICOBARN_GEV2 * propagator * propagator / (4 * Math.PI * point.x());
    return new double[] {norm, -sign * norm, helicity * norm, sign * helicity * norm};
  }

  /** u⁺ + c⁺, uv, d⁺ + s⁺ and dv. */
  private static List<Function<Partons, Complex>> chargedCurrent() {
    return List.of(
        f -> f.plus()[0].add(f.plus()[3]),
        Partons::upValence,
        f -> f.plus()[1].add(f.plus()[2]),
        Partons::downValence);
  }

  /** F2, xF3 and FL. */
  private static List<Function<Partons, Complex>> neutralCurrent(double q2) {
    double kappa =
        q2 / ((q2 + PartonEvolution.Z_MASS_SQUARED) * 4 * SIN2_THETA_W * (1 - SIN2_THETA_W));
    double ae = -0.5;
    double ve = ae + 2 * SIN2_THETA_W;
    double[] a = new double[PartonEvolution.flavours(q2)];
    double[] b = new double[a.length];
    for (int q = 0; q < a.length; q++) {
      double e = CHARGES[q];
      double aq = Math.copySign(0.5, e);
      double vq = aq - 2 * e * SIN2_THETA_W;
      double pureZ = (ve * ve + ae * ae) * (vq * vq + aq * aq) * kappa * kappa;
      a[q] = e * e - 2 * e * ve * vq * kappa + pureZ;
      b[q] = -2 * e * ae * aq * kappa + 4 * ve * ae * vq * aq * kappa * kappa;
    }
    Function<Partons, Complex> f2 =
        f -> {
          Complex sum = Complex.ZERO;
          for (int q = 0; q < a.length; q++) {
            sum = sum.add(f.plus()[q].multiply(a[q]));
          }
          return sum;
        };
    double gluonFactor = 8 * Arrays.stream(a).sum();
    double coupling = PartonEvolution.coupling(q2);
    return List.of(
        f2,
        f -> f.upValence().multiply(b[0]).add(f.downValence().multiply(b[1])),
        f -> {
          Complex fromGluons = f.gluon().multiply(gluonFactor).divide(f.n().add(2));
          Complex fromQuarks = f2.apply(f).multiply(16 / 3.0);
          return fromQuarks.add(fromGluons).divide(f.n().add(1)).multiply(coupling);
        });
  }
}
