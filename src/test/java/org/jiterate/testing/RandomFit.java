package org.jiterate.testing;

import java.util.Locale;
import java.util.SplittableRandom;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Jitter;

/**
 * A seeded synthetic fit with exact errors. With z = √ε·Vᵀ(p − p₀)/unit, χ² is an offset, plus
 * Σr(z)² with r = z + O(z²), plus noise; so the covariance is unit·V·ε⁻¹·Vᵀ·unit.
 */
public final class RandomFit implements FCNBase {
  public enum Noise {
    NONE,
    JITTER,
    STAIRCASE,
    FLOAT32,
    FLOAT32_PARAMETERS,
    RARE_JUMPS,
    JUMP_AT_MINIMUM,
    RIPPLE
  }

  public enum Shape {
    QUADRATIC,
    CROSS_BEND,
    BANANA,
    EXPONENTIAL,
    SATURATING
  }

  private final SplittableRandom random;
  private final int size;
  private final double decades;
  private final Shape shape;
  private final double bend;
  private final Noise noise;
  private final double amplitude;
  private final double cell;
  private final double offset;
  private final double[][] toZ;
  private final double[][] fromZ;
  private final double[][] cuts;
  private final double[] minimum;
  private final double[] errors;
  private final double startDistance;
  private final boolean limited;
  private final MnUserParameters start = new MnUserParameters();

  public RandomFit(long seed) {
    random = new SplittableRandom(seed);
    size = 1 + (int) (12 * Math.pow(random.nextDouble(), 2));
    decades = random.nextDouble(14);
    shape = Shape.values()[random.nextInt(Shape.values().length)];
    bend = logUniform(-3, 1);
    noise = Noise.values()[random.nextInt(Noise.values().length)];
    amplitude = logUniform(-9, -0.5);
    cell = noise == Noise.RIPPLE ? logUniform(-5, -1) : logUniform(-3, 0.5);
    offset = random.nextBoolean() ? logUniform(0, noise == Noise.FLOAT32 ? 6 : 10) : 0;
    toZ = new double[size][size];
    fromZ = new double[size][size];
    minimum = new double[size];
    errors = new double[size];
    rotateAndScale();
    cuts = new double[3][];
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = unitVector();
    }
    startDistance = random.nextBoolean() ? logUniform(-3, 0) / Math.max(1, 3 * bend) : 0;
    limited = random.nextInt(4) == 0;
    chooseStart();
  }

  public MnUserParameters start() {
    return start;
  }

  public double[] exactErrors() {
    return errors.clone();
  }

  public Noise noise() {
    return noise;
  }

  @Override
  public double valueOf(double[] p) {
    double[] z = new double[size];
    for (int i = 0; i < size; i++) {
      double value = noise == Noise.FLOAT32_PARAMETERS ? (float) p[i] : p[i];
      for (int k = 0; k < size; k++) {
        z[k] += toZ[k][i] * (value - minimum[i]);
      }
    }
    double rise = 0;
    for (int k = 0; k < size; k++) {
      rise += Math.pow(residual(z, k), 2);
    }
    return switch (noise) {
      case NONE, FLOAT32_PARAMETERS -> offset + rise;
      case JITTER -> offset + rise + amplitude * Jitter.at(p);
      case STAIRCASE -> offset + amplitude * Math.floor(rise / amplitude + cell);
      case FLOAT32 -> (float) (offset + rise);
      case RARE_JUMPS -> offset + rise + amplitude * Jitter.at(cells(z));
      case JUMP_AT_MINIMUM -> offset + rise + (dot(cuts[0], z) > 0 ? amplitude : 0);
      case RIPPLE -> offset + rise + amplitude * Math.sin(2 * Math.PI * dot(cuts[0], z) / cell + 1);
    };
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "n=%d decades=%.1f %s %.1e %s %.1e cell=%.1e offset=%.1e start=%.1e%s",
        size,
        decades,
        shape,
        bend,
        noise,
        amplitude,
        cell,
        offset,
        startDistance,
        limited ? " limited" : "");
  }

  private double residual(double[] z, int k) {
    return switch (shape) {
      case QUADRATIC -> z[k];
      case CROSS_BEND -> z[k] + bend * z[(k + 1) % size] * z[(k + 2) % size];
      case BANANA -> k == 0 ? z[k] : z[k] + bend * z[0] * z[0];
      case EXPONENTIAL -> Math.expm1(bend * z[k]) / bend;
      case SATURATING -> Math.atan(bend * z[k]) / bend;
    };
  }

  private double[] cells(double[] z) {
    double[] indices = new double[cuts.length];
    for (int i = 0; i < cuts.length; i++) {
      indices[i] = Math.floor(dot(cuts[i], z) / cell + Math.abs(cuts[i][0]) / 2);
    }
    return indices;
  }

  private void rotateAndScale() {
    double[][] basis = new double[size][];
    for (int k = 0; k < size; k++) {
      basis[k] = unitVector();
      for (int pass = 0; pass < 2 * k; pass++) {
        double overlap = dot(basis[k], basis[pass % k]);
        for (int i = 0; i < size; i++) {
          basis[k][i] -= overlap * basis[pass % k][i];
        }
      }
      normalise(basis[k]);
    }
    double unitDecades = random.nextBoolean() ? 10 : 1;
    for (int i = 0; i < size; i++) {
      double unit = logUniform(-unitDecades, unitDecades);
      for (int k = 0; k < size; k++) {
        double root = Math.pow(10, decades * k / Math.max(1, size - 1) / 2);
        toZ[k][i] = root * basis[k][i] / unit;
        fromZ[i][k] = unit * basis[k][i] / root;
      }
      errors[i] = Math.sqrt(dot(fromZ[i], fromZ[i]));
      minimum[i] = random.nextInt(5) == 0 ? 0 : unit * logUniform(-1, 3) * gaussian();
    }
  }

  private void chooseStart() {
    double[] direction = unitVector();
    for (int i = 0; i < size; i++) {
      double value = minimum[i] + startDistance * dot(fromZ[i], direction);
      start.add("p" + i, value, errors[i] * logUniform(-6, 3));
      if (limited && random.nextInt(3) == 0) {
        double gap = random.nextBoolean() ? 0 : errors[i] * logUniform(-3, 1);
        start.setLimits(
            i,
            Math.min(value, minimum[i]) - gap,
            Math.max(value, minimum[i]) + errors[i] * logUniform(0, 3));
      }
    }
  }

  private double[] unitVector() {
    double[] vector = new double[size];
    for (int i = 0; i < size; i++) {
      vector[i] = gaussian();
    }
    return normalise(vector);
  }

  private double gaussian() {
    return Math.sqrt(-2 * Math.log(1 - random.nextDouble()))
        * Math.cos(2 * Math.PI * random.nextDouble());
  }

  private double logUniform(double from, double to) {
    return Math.pow(10, random.nextDouble(from, to));
  }

  private static double[] normalise(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= length;
    }
    return vector;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
