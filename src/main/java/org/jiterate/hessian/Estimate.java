package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.stencil.Convexity;
import org.jiterate.numeric.Covariances;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** A covariance UUᵀ in factor form, with what is known of its quality. It never changes. */
public final class Estimate {
  /** A flat direction makes an error infinite if it moves a quantity by this many of its errors. */
  private static final double FLAT_INVOLVED = 3;

  /** Other directions have a true length, so they spoil an error from this share of it. */
  private static final double INVOLVED = 0.1;

  private final double[][] factor;
  private final Convexity[] convexities;
  private final double[] accuracy;
  private final double edm;
  private final boolean measured;
  private volatile @Nullable PrincipalAxes basis;

  private Estimate(
      double[][] factor, Convexity[] convexities, double[] accuracy, double edm, boolean measured) {
    this.factor = factor;
    this.convexities = convexities;
    this.accuracy = accuracy;
    this.edm = edm;
    this.measured = measured;
  }

  /** Nothing is known but the user's steps. */
  static Estimate unknown(double[] hints) {
    Convexity[] flat = new Convexity[hints.length];
    Arrays.fill(flat, Convexity.FLAT);
    return new Estimate(
        Vectors.diagonal(hints), flat, unjudged(hints.length), Double.NaN, hints.length == 0);
  }

  /** What is left if all of so many parameters are held; {@link #with} adds their directions. */
  static Estimate ofNoDirection(int parameters) {
    return new Estimate(new double[0][], new Convexity[0], unjudged(parameters), 0, true);
  }

  /** What an early round gives for the free parameters. */
  static Estimate early(NewtonStep step) {
    Convexity[] convexities = new Convexity[step.units().length];
    Arrays.setAll(convexities, step.spectrum()::convexity);
    return new Estimate(
        step.units(), convexities, unjudged(step.target().length), step.drop(), true);
  }

  /** What the last round gives for them. */
  static Estimate judged(NewtonStep step, Assessment assessment, double edm) {
    return new Estimate(step.units(), assessment.convexities(), assessment.accuracy(), edm, true);
  }

  private static double[] unjudged(int size) {
    double[] accuracy = new double[size];
    Arrays.fill(accuracy, Double.POSITIVE_INFINITY);
    return accuracy;
  }

  /** Adds the directions of the held parameters, with these displacements for the kinked ones. */
  Estimate with(ActiveSet active, double[][] kinkUnits) {
    double[][] all =
        Stream.of(factor, kinkUnits, active.unitsOf(active.limits()))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    Convexity[] along = Arrays.copyOf(convexities, all.length);
    Arrays.fill(along, factor.length, all.length, Convexity.RISING);
    Arrays.fill(along, factor.length + kinkUnits.length, all.length, Convexity.HELD);
    return new Estimate(all, along, accuracy, edm, measured);
  }

  /** Adds the directions of the held parameters, each along its own axis. */
  Estimate with(ActiveSet active) {
    return with(active, active.unitsOf(active.kinks()));
  }

  /** Makes each parameter's accuracy no better than a function of its index says. */
  Estimate noBetterThan(IntToDoubleFunction least) {
    double[] worse = new double[accuracy.length];
    Arrays.setAll(worse, i -> Math.max(accuracy[i], least.applyAsDouble(i)));
    return new Estimate(factor, convexities, worse, edm, measured);
  }

  /** Returns whether a round was finished. */
  public boolean isMeasured() {
    return measured;
  }

  /** Returns whether χ² rises in every direction. */
  public boolean isPositiveDefinite() {
    return measured && directions(convexity -> convexity != Convexity.RISING).length == 0;
  }

  /** The flat and the falling directions. */
  double[][] unresolved() {
    return directions(convexity -> convexity == Convexity.FLAT || convexity == Convexity.FALLING);
  }

  double[][] directions(Predicate<Convexity> test) {
    return IntStream.range(0, factor.length)
        .filter(k -> test.test(convexities[k]))
        .mapToObj(k -> factor[k])
        .toArray(double[][]::new);
  }

  /** Returns the estimated relative error of a parameter's error; infinite if it has none. */
  public double accuracy(int parameter) {
    double known = accuracy[parameter];
    return Double.isFinite(known + variance(Vectors.across(factor, parameter), convexities))
        ? known
        : Double.POSITIVE_INFINITY;
  }

  /** Returns whether that is within 2%. */
  public boolean isAccurate(int parameter) {
    return accuracy(parameter) <= Assessment.ACCURATE;
  }

  /** Whether a parameter has a finite error, accurate or not. */
  boolean hasError(int parameter) {
    return Double.isFinite(variance(Vectors.across(factor, parameter), convexities));
  }

  /** The correlation of two parameters, with every direction at the length that it has. */
  double correlation(int first, int second) {
    double[] a = Vectors.across(factor, first);
    double[] b = Vectors.across(factor, second);
    return Vectors.dot(a, b) / Vectors.norm(a) / Vectors.norm(b);
  }

  /** Returns the estimated height of χ² above its minimum. */
  public double edm() {
    return edm;
  }

  /** Returns the columns of U, which must not be changed. Along them Δχ² = |z|². */
  public double[][] factor() {
    return factor;
  }

  /** Returns the paper's eigenvectors. */
  public PrincipalAxes basis() {
    PrincipalAxes known = basis;
    if (known == null) {
      known = PrincipalAxes.of(factor, convexities);
      basis = known;
    }
    return known;
  }

  /** Returns the covariance of the variable parameters; all NaN if no round was finished. */
  public double[][] covariance() {
    double[][] slopes = new double[factor.length][];
    Arrays.setAll(slopes, i -> Vectors.across(factor, i));
    return covariance(slopes, convexities);
  }

  /** Returns the covariance of quantities with these slopes along the eigenvectors. */
  public double[][] covarianceOf(double[][] slopes) {
    return covariance(slopes, basis().convexities());
  }

  private double[][] covariance(double[][] slopes, Convexity[] along) {
    double[] variances = Arrays.stream(slopes).mapToDouble(row -> variance(row, along)).toArray();
    double[][] rising = Vectors.zeros(slopes.length, along.length);
    for (int i = 0; i < slopes.length; i++) {
      for (int k = 0; k < along.length; k++) {
        double slope = along[k] == Convexity.RISING ? slopes[i][k] : 0;
        rising[i][k] = Double.isFinite(variances[i]) ? slope : Double.NaN;
      }
    }
    double[][] covariance = Covariances.ofSlopes(rising);
    for (int i : Vectors.where(slopes.length, row -> !Double.isFinite(variances[row]))) {
      covariance[i][i] = variances[i];
    }
    return covariance;
  }

  /** Infinite if a flat or held direction moves the quantity, and NaN if a falling one does. */
  private double variance(double[] slopes, Convexity[] along) {
    double rising = 0;
    double flat = 0;
    double falling = 0;
    for (int k = 0; k < along.length; k++) {
      switch (along[k]) {
        case RISING -> rising += slopes[k] * slopes[k];
        case FLAT -> flat = Math.max(flat, Math.abs(slopes[k]) / FLAT_INVOLVED);
        case HELD -> flat = Math.max(flat, Math.abs(slopes[k]) / INVOLVED);
        case FALLING -> falling = Math.max(falling, Math.abs(slopes[k]) / INVOLVED);
      }
    }
    if (!measured || falling > Math.sqrt(rising)) {
      return Double.NaN;
    }
    return flat <= Math.sqrt(rising) ? rising : Double.POSITIVE_INFINITY;
  }

  /** Adds the parameters that make up the flat and the falling directions. */
  Findings withDirections(Findings findings) {
    Findings all = findings;
    for (int k = 0; measured && k < factor.length; k++) {
      all =
          switch (convexities[k]) {
            case RISING -> all;
            case FLAT -> all.with(Findings.Kind.FLAT, factor[k], scales());
            case FALLING -> all.with(Findings.Kind.FALLING, factor[k], scales());
            case HELD -> all.with(Findings.Kind.HELD_BY_LIMIT, factor[k], scales());
          };
    }
    return all;
  }

  /** For each parameter, the length of its row of the factor: its error, if all is well. */
  double[] scales() {
    double[] scales = new double[accuracy.length];
    Arrays.setAll(scales, i -> Vectors.norm(Vectors.across(factor, i)));
    return scales;
  }
}
