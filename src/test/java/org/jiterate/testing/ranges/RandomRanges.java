package org.jiterate.testing.ranges;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * Seeded problems with known ranges. Each is built in coordinates u with errors of order 1, and
 * then disguised by units, offsets, an error definition and perhaps noise.
 */
public final class RandomRanges {

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final SplittableRandom random;
  private final int size;
  final KnownRange range;
  final double radius;
  ToDoubleFunction<double[]> chi2 = u -> 0;
  ToDoubleFunction<double[]> observable = u -> 0;

  private RandomRanges(Family family, long seed) {
    random =
        new SplittableRandom(seed * 31 + family.name().length() + 7L * family.name().charAt(0));
    size =
        switch (family) {
          case CUBICS -> 2;
          case POLAR, MIXTURES, CRESCENTS -> 2 + random.nextInt(7);
          default -> 1 + random.nextInt(5);
        };
    range = new KnownRange(size);
    range.deltaChi2 = pick(0.25, 1, 1, 1, 4, 9, 25);
    range.errorDef = pick(1, 1, 0.5, 0.01, 100);
    range.description = family + " " + seed + ", n " + size;
    radius = Math.sqrt(range.deltaChi2);
  }

  public static KnownRange make(Family family, long seed, boolean noisy) {
    RandomRanges maker = new RandomRanges(family, seed);
    switch (family) {
      case LIMITS -> maker.limits(true);
      case WALLS -> maker.walls();
      case KINKS -> maker.kinks();
      case PROFILES -> maker.profiles();
      case OBSERVABLES -> maker.observables();
      case QUADRICS -> maker.quadrics();
      case CUBICS -> maker.cubics();
      case AMOUNTS -> maker.amounts();
      case SLOPES -> maker.slopes();
      case SOLVERS -> maker.solvers();
      case CREASES -> maker.creases();
      case MORPHINGS -> maker.morphings();
      case POLAR -> new WarpedQuadratics(maker).polar();
      case MIXTURES -> new WarpedQuadratics(maker).mixture();
      case CRESCENTS -> new WarpedQuadratics(maker).crescent();
      case STAIRCASES -> new WarpedQuadratics(maker).staircases();
    }
    new Disguise(maker.random, maker.range).apply(maker.chi2, maker.observable, noisy);
    return maker.range;
  }

  /** Returns the root of the Hessian. */
  private RealMatrix limits(boolean anywhere) {
    RealMatrix root = root(anywhere ? 4 : 2);
    RealMatrix inverse = MatrixUtils.inverse(root);
    double[] a = new double[size];
    double[] inside = inverse.operate(gaussians(anywhere ? pick(0, 0, 1) : 0));
    for (int i = 0; i < size; i++) {
      double error = inverse.getRowVector(i).getNorm();
      a[i] = i == 0 || random.nextBoolean() ? random.nextGaussian() / error : 0;
      range.lower[i] =
          inside[i]
              - error
                  * radius
                  * random.nextDouble(0.5, 1)
                  * pick(anywhere ? 0 : 0.5, 0.1, 1, 1, INFINITY, INFINITY);
      range.upper[i] =
          inside[i]
              + error * radius * random.nextDouble(0.5, 1) * pick(0.1, 1, 1, INFINITY, INFINITY);
    }
    solve(new Ellipsoid(root, range.lower.clone(), range.upper.clone()), a);
    return root;
  }

  void solve(Ellipsoid exact, double[] a) {
    chi2 = exact::chi2;
    observable = u -> dot(a, u);
    range.start = exact.minimum().clone();
    range.greatest = exact.greatest(a, range.deltaChi2);
    range.least = -exact.greatest(Arrays.stream(a).map(x -> -x).toArray(), range.deltaChi2);
  }

  /**
   * Each amount is a function of an unlimited parameter, so its limits become plateaus or folds.
   */
  private void amounts() {
    RealMatrix root = root(1);
    RealMatrix inverse = MatrixUtils.inverse(root);
    double[] a = new double[size];
    Amount[] amounts = new Amount[size];
    for (int i = 0; i < size; i++) {
      double error = inverse.getRowVector(i).getNorm();
      a[i] = i == 0 || random.nextBoolean() ? random.nextGaussian() / error : 0;
      Amount.Form form = Amount.Form.values()[random.nextInt(i == 0 ? 3 : 5) % 4];
      double least = error * pick(1, 0.2, 0, -0.03, -0.3) * random.nextDouble(0.5, 1);
      amounts[i] = new Amount(form, least, error * radius * random.nextDouble(0.5, 3));
      describe("%s", form);
    }
    solve(
        new Ellipsoid(
            root,
            Arrays.stream(amounts).mapToDouble(Amount::lower).toArray(),
            Arrays.stream(amounts).mapToDouble(Amount::upper).toArray()),
        a);
    double[] best = range.start.clone();
    Arrays.setAll(
        range.start, i -> amounts[i].parameter(best[i], Math.pow(10, random.nextDouble(-13, -6))));
    ToDoubleFunction<double[]> ofAmounts = chi2;
    chi2 = t -> ofAmounts.applyAsDouble(Amount.values(amounts, t));
    observable = t -> dot(a, Amount.values(amounts, t));
    range.tolerance = 0.005;
  }

  /** χ² = Σsᵢuᵢ + |z|², so an end spends its rise on z and on the one u that gives most for it. */
  private void slopes() {
    int lines = 1 + random.nextInt(size);
    double[] slopes = new double[size];
    double[] a = gaussians(1);
    for (int i = 0; i < lines; i++) {
      slopes[i] = Math.pow(10, random.nextDouble(-1, 1));
      range.lower[i] = 0;
    }
    double[] pulls = gaussians(pick(0, 1, 10));
    UnaryOperator<double[]> sheared =
        u ->
            IntStream.range(0, size)
                .mapToDouble(k -> k < lines ? u[k] : u[k] - pulls[k] * u[k % lines])
                .toArray();
    chi2 = u -> dot(slopes, u) + squaredNorm(Arrays.copyOfRange(sheared.apply(u), lines, size));
    observable = u -> dot(a, sheared.apply(u));
    double ofZ = Math.sqrt(squaredNorm(Arrays.copyOfRange(a, lines, size)));
    for (double sign : new double[] {-1, 1}) {
      double rate =
          IntStream.range(0, lines).mapToDouble(i -> sign * a[i] / slopes[i]).reduce(0, Math::max);
      double z = rate == 0 ? radius : Math.min(radius, ofZ / (2 * rate));
      include(sign * (rate * (range.deltaChi2 - z * z) + ofZ * z));
    }
    describe("%d lines", lines);
  }

  private void solvers() {
    RealMatrix root = limits(true);
    double tolerance = Math.pow(10, random.nextDouble(-6, -3.5));
    double[] best = root.operate(range.start);
    // About the minimum, where the solver's error vanishes, so that the level stays exact.
    chi2 =
        u -> {
          double[] z = root.operate(u);
          Arrays.setAll(
              z,
              k ->
                  best[k] + radius * AdaptiveSolver.identity((z[k] - best[k]) / radius, tolerance));
          return squaredNorm(z);
        };
    range.tolerance = 0.005;
    describe("rtol %.1e", tolerance);
  }

  private void walls() {
    limits(false);
    double[] lower = range.lower.clone();
    double[] upper = range.upper.clone();
    Arrays.fill(range.lower, -INFINITY);
    Arrays.fill(range.upper, INFINITY);
    ToDoubleFunction<double[]> inside = chi2;
    int kind = random.nextInt(4);
    chi2 =
        u -> {
          double penalty = 0;
          for (int i = 0; i < size; i++) {
            double beyond = Math.max(0, Math.max(lower[i] - u[i], u[i] - upper[i]));
            penalty +=
                beyond == 0
                    ? 0
                    : new double[] {1e14 * beyond * beyond, 1e7 * beyond, 1e30, Double.NaN}[kind];
          }
          return inside.applyAsDouble(u) + penalty;
        };
    range.tolerance = 0.005;
    describe("wall %d", kind);
  }

  /**
   * Only z₀ has the kink, so the range is a maximum over z₀ of what the parabola in the rest adds.
   */
  private void kinks() {
    RealMatrix root = root(2);
    double[] a = gaussians(1);
    double steepness = Math.pow(10, random.nextDouble(-1, 1));
    int kind = random.nextInt(3);
    DoubleUnaryOperator shape =
        switch (kind) {
          case 0 -> z -> z * z + steepness * Math.abs(z);
          case 1 -> z -> z * z + 1e3 * steepness * Math.max(0, z);
          default -> z -> z * z * (z > 0 ? 1e6 * steepness : 1);
        };
    chi2 =
        u -> {
          double[] z = root.operate(u);
          return squaredNorm(z) - z[0] * z[0] + shape.applyAsDouble(z[0]);
        };
    observable = u -> dot(a, root.operate(u));
    double others = Math.sqrt(Math.max(0, squaredNorm(a) - a[0] * a[0]));
    for (double end : new double[] {crossing(shape, -1), crossing(shape, 1)}) {
      for (int i = 0; i <= 4000; i++) {
        double z = end * i / 4000;
        double rest = others * Math.sqrt(Math.max(0, range.deltaChi2 - shape.applyAsDouble(z)));
        include(a[0] * z + rest);
        include(a[0] * z - rest);
      }
    }
    range.tolerance = 0.005;
    describe("kink %d of steepness %.2g", kind, steepness);
  }

  private void creases() {
    RealMatrix root = random.nextBoolean() ? root(2) : MatrixUtils.createRealIdentityMatrix(size);
    double[] a = gaussians(1);
    KinkedSum sum = new KinkedSum(new double[size], new double[size]);
    for (int k = 0; k < size; k++) {
      sum.slopes()[k] = radius * pick(0, 1) * Math.pow(10, random.nextDouble(-1, 1));
      sum.distances()[k] = radius * pick(0, 1, 1, 1) * random.nextDouble(0.7);
    }
    chi2 = u -> sum.chi2(root.operate(u));
    observable = u -> dot(a, root.operate(u));
    range.greatest = sum.greatest(a, range.deltaChi2);
    range.least = -range.greatest;
    range.tolerance = 0.005;
    describe("slopes %s at %s", Arrays.toString(sum.slopes()), Arrays.toString(sum.distances()));
  }

  /** Each nuisance parameter adds the square of its more helpful slope to the variance of u₀. */
  private void morphings() {
    double[] up = gaussians(pick(0.3, 1));
    double[] down = gaussians(pick(0.3, 1));
    chi2 =
        u -> {
          double residual = u[0];
          for (int k = 1; k < size; k++) {
            residual += Math.abs(u[k]) * (u[k] > 0 ? up[k] : down[k]);
          }
          return residual * residual + squaredNorm(Arrays.copyOfRange(u, 1, size));
        };
    observable = u -> u[0];
    for (double sign : new double[] {-1, 1}) {
      double variance = 1;
      for (int k = 1; k < size; k++) {
        variance += Math.pow(Math.max(0, Math.max(-sign * up[k], -sign * down[k])), 2);
      }
      include(sign * radius * Math.sqrt(variance));
    }
    range.tolerance = 0.005;
    describe("up %s, down %s", Arrays.toString(up), Arrays.toString(down));
  }

  /** The bend is a bijection that keeps z₀, so the profile of z₀ is the shape itself. */
  private void profiles() {
    RealMatrix root = root(3);
    int kind = random.nextInt(7);
    DoubleUnaryOperator shape = shape(kind, random.nextDouble(0.3, 2));
    double bend = pick(0, 0.1, 1, 5) / radius;
    double undefinedAbove = pick(INFINITY, INFINITY, 1.1, 2) * range.deltaChi2;
    chi2 =
        u -> {
          double[] z = root.operate(u);
          double sum = shape.applyAsDouble(z[0]);
          for (int k = 1; k < size; k++) {
            double driver = k == 1 ? z[0] : Math.sin(z[0] / radius) * radius;
            sum += Math.pow(z[k] - bend * driver * z[k - 1] / (k == 1 ? 1 : 1 + radius * bend), 2);
          }
          return sum > undefinedAbove ? Double.NaN : sum;
        };
    observable = u -> root.operate(u)[0];
    range.least = crossing(shape, -1);
    range.greatest = crossing(shape, 1);
    describe("shape %d, bend %.2g, NaN above %.3g", kind, bend, undefinedAbove);
  }

  private DoubleUnaryOperator shape(int kind, double c) {
    double level = range.deltaChi2;
    return switch (kind) {
      case 0 -> z -> z * z;
      case 1 -> z -> 2 * (StrictMath.expm1(c * z) - c * z) / (c * c);
      case 2 -> z -> c * level / 2 * StrictMath.log1p(2 * z * z / (c * level));
      case 3 -> z -> 2 * c * c * (Math.sqrt(1 + z * z / (c * c)) - 1);
      case 4 -> z -> z * z / (1 + z * z / (c * level));
      case 5 -> z -> z * z * (z > 0 ? 1 : 1000 * c);
      default -> z -> z * z + 0.45 * level * Math.pow(StrictMath.sin(c * z * z / level), 2);
    };
  }

  private double crossing(DoubleUnaryOperator shape, double sign) {
    if (shape.applyAsDouble(sign * 1e6) < range.deltaChi2) {
      return sign * INFINITY;
    }
    double far = 1e-3;
    while (shape.applyAsDouble(sign * far) < range.deltaChi2) {
      far *= 1.1;
    }
    return sign
        * new BrentSolver(1e-12)
            .solve(200, z -> shape.applyAsDouble(sign * z) - range.deltaChi2, 0, far);
  }

  private void observables() {
    RealMatrix root = root(3);
    chi2 = u -> squaredNorm(root.operate(u));
    int kind = random.nextInt(8);
    double shift = pick(0, 0.01, 1, 1, 1) * random.nextDouble(-1.5, 1.5) + (kind == 7 ? 0.1 : 0);
    double c = random.nextDouble(0.5, 3);
    DoubleUnaryOperator g =
        switch (kind) {
          case 0 -> t -> t * t;
          case 1 -> t -> t * t * t;
          case 2 -> t -> StrictMath.sin(c * t);
          case 3 -> t -> StrictMath.exp(2 * c * t);
          case 4 -> t -> StrictMath.tanh(c * t);
          case 5 -> t -> StrictMath.exp(-c * c * t * t);
          case 6 -> t -> t * StrictMath.cos(c * t);
          default -> t -> 1 / t;
        };
    observable = u -> g.applyAsDouble(shift + root.operate(u)[0] / radius);
    range.least = INFINITY;
    range.greatest = -INFINITY;
    for (int i = -2000; i <= 2000; i++) {
      include(g.applyAsDouble(shift + i / 2000.0));
    }
    if (kind == 7 && Math.abs(shift) < 1) {
      range.least = shift > 0 ? 1 / (shift + 1) : -INFINITY;
      range.greatest = shift > 0 ? INFINITY : 1 / (shift - 1);
    }
    describe("function %d, shift %.3g, c %.3g", kind, shift, c);
  }

  private void quadrics() {
    RealMatrix root = root(3);
    RealMatrix turned = rotation().multiply(root);
    double[] squares = gaussians(pick(0.3, 1, 3));
    double[] linear = gaussians(pick(0, 0.01, 1, 1));
    linear[0] *= pick(0, 1, 1);
    chi2 = u -> squaredNorm(root.operate(u));
    observable =
        u -> {
          double[] z = turned.operate(u);
          double sum = 0;
          for (int k = 0; k < size; k++) {
            sum += z[k] / radius * (linear[k] + squares[k] * z[k] / radius);
          }
          return sum;
        };
    range.greatest = greatestInBall(squares, linear, 1);
    range.least = -greatestInBall(squares, linear, -1);
    describe("squares %s, linear %s", Arrays.toString(squares), Arrays.toString(linear));
  }

  /** The trust-region problem has no duality gap: the answer is min μ + Σb²/4(μ − a), μ ≥ 0, a. */
  private static double greatestInBall(double[] squares, double[] linear, double sign) {
    double floor = Math.max(0, Arrays.stream(squares).map(a -> sign * a).max().orElseThrow());
    double least = INFINITY;
    for (double above = 1e-10; above < 100; above *= 1.005) {
      double dual = floor + above;
      for (int k = 0; k < squares.length; k++) {
        dual += linear[k] * linear[k] / 4 / (floor + above - sign * squares[k]);
      }
      least = Math.min(least, dual);
    }
    return least;
  }

  private void cubics() {
    double[] c = new double[9];
    Arrays.setAll(c, i -> random.nextGaussian() * (i < 2 ? 1 : 0.5));
    chi2 = RandomRanges::squaredNorm;
    observable =
        u -> {
          double x = u[0] / radius;
          double y = u[1] / radius;
          return dot(
              c,
              new double[] {x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y});
        };
    for (int i = 0; i < 2; i++) {
      range.lower[i] = -radius * random.nextDouble() * pick(1, INFINITY, INFINITY);
      range.upper[i] = radius * random.nextDouble() * pick(1, INFINITY, INFINITY);
    }
    // The limits surround the centre, so clamping keeps a point inside the circle.
    for (int ring = 1; ring <= 100; ring++) {
      int count = ring == 100 ? 20_000 : 400;
      for (int i = 0; i < count; i++) {
        double[] u = {Math.cos(2 * Math.PI * i / count), Math.sin(2 * Math.PI * i / count)};
        for (int k = 0; k < 2; k++) {
          u[k] = Math.max(range.lower[k], Math.min(range.upper[k], u[k] * radius * ring / 100));
        }
        include(observable.applyAsDouble(u));
      }
    }
    range.tolerance = 0.005;
  }

  /** A root of a Hessian whose eigenvalues span up to twice this many decades. */
  RealMatrix root(double mostDecades) {
    double decades = mostDecades * pick(0.1, 0.5, 1);
    double[] scales = new double[size];
    Arrays.setAll(scales, k -> Math.pow(10, decades * random.nextDouble()));
    return rotation().multiply(MatrixUtils.createRealDiagonalMatrix(scales)).multiply(rotation());
  }

  private RealMatrix rotation() {
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> gaussians(1));
    return new QRDecomposition(MatrixUtils.createRealMatrix(rows)).getQ();
  }

  double[] gaussians(double scale) {
    double[] values = new double[size];
    Arrays.setAll(values, i -> scale * random.nextGaussian());
    return values;
  }

  void include(double value) {
    range.least = Math.min(range.least, value);
    range.greatest = Math.max(range.greatest, value);
  }

  private void describe(String pattern, Object... arguments) {
    range.describe(pattern, arguments);
  }

  private double pick(double... choices) {
    return Disguise.pick(random, choices);
  }

  private static double squaredNorm(double[] z) {
    return dot(z, z);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
