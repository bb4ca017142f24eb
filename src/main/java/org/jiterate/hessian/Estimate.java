package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.hessian.Eigenbasis.Shape;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** A covariance in factor form, with what is known of its quality. */
public final class Estimate {
  /** The largest relative error of an error that counts as accurate. */
  public static final double ACCURATE = 0.02;

  private final double[][] factor;
  private final Shape[] shapes;
  private final double[] accuracy;
  private final double edm;
  private final boolean measured;
  private volatile @Nullable Eigenbasis basis;

  private Estimate(
      double[][] factor, Shape[] shapes, double[] accuracy, double edm, boolean measured) {
    this.factor = factor;
    this.shapes = shapes;
    this.accuracy = accuracy;
    this.edm = edm;
    this.measured = measured;
  }

  /** Nothing is known but the user's steps. */
  static Estimate unknown(double[] hints) {
    Shape[] shapes = new Shape[hints.length];
    Arrays.fill(shapes, Shape.FLAT);
    return new Estimate(
        Vectors.diagonal(hints), shapes, unjudged(hints.length), Double.NaN, hints.length == 0);
  }

  /** What an early round gives. */
  static Estimate early(NewtonStep step) {
    Spectrum spectrum = step.spectrum();
    Shape[] shapes = new Shape[spectrum.size()];
    for (int k = 0; k < shapes.length; k++) {
      double value = spectrum.values()[k];
      Shape clear = value > 0 ? Shape.RISING : Shape.FALLING;
      shapes[k] = Math.abs(value) > spectrum.floor() ? clear : Shape.FLAT;
    }
    return new Estimate(step.units(), shapes, unjudged(shapes.length), step.drop(), true);
  }

  /** What the last round gives. */
  static Estimate judged(Assessment assessment, double edm) {
    return new Estimate(assessment.factor(), assessment.shapes(), assessment.accuracy(), edm, true);
  }

  Estimate noBetterThan(double least) {
    double[] worse = Arrays.stream(accuracy).map(own -> Math.max(own, least)).toArray();
    return new Estimate(factor, shapes, worse, edm, measured);
  }

  private static double[] unjudged(int size) {
    double[] accuracy = new double[size];
    Arrays.fill(accuracy, Double.POSITIVE_INFINITY);
    return accuracy;
  }

  /** Returns whether a round was finished. */
  public boolean isMeasured() {
    return measured;
  }

  /** Returns whether χ² rises in every direction. */
  public boolean isPositiveDefinite() {
    return measured && Shape.allRise(shapes);
  }

  /** Returns the estimated relative error of each parameter's error. */
  public double[] accuracy() {
    return accuracy;
  }

  /** Returns the estimated height of χ² above its minimum. */
  public double edm() {
    return edm;
  }

  /** Returns the rows that give a displacement's coordinates along the factor, where Δχ² = |z|². */
  public double[][] inverseFactor() {
    return Inverse.of(factor);
  }

  /** Returns the paper's eigenvectors. */
  public Eigenbasis basis() {
    Eigenbasis known = basis;
    if (known == null) {
      known = Eigenbasis.of(factor, shapes);
      basis = known;
    }
    return known;
  }

  /** Returns the covariance of the variable parameters; all NaN if no round was finished. */
  public double[][] covariance() {
    double[][] slopes = new double[factor.length][];
    Arrays.setAll(slopes, i -> Vectors.across(factor, i));
    return covariance(slopes, shapes);
  }

  /** Returns the covariance of quantities with these slopes along the eigenvectors. */
  public double[][] covarianceOf(double[][] slopes) {
    return covariance(slopes, basis().shapes());
  }

  private double[][] covariance(double[][] slopes, Shape[] along) {
    double[][] covariance = Covariance.of(slopes, along);
    for (int i = 0; !measured && i < covariance.length; i++) {
      Arrays.fill(covariance[i], Double.NaN);
    }
    return covariance;
  }

  /** Whether along every direction without a known curvature χ² hardly rises, however far. */
  boolean staysLevel(Chi2Function objective, Evaluation minimum, double noise) {
    int[] unknown = Vectors.where(shapes.length, k -> measured && shapes[k] != Shape.RISING);
    if (unknown.length == 0) {
      return false;
    }
    double[][] far = new double[unknown.length][];
    Arrays.setAll(far, i -> Vectors.scaled(100 * Math.sqrt(noise), factor[unknown[i]]));
    return Arrays.stream(Lines.near(objective, minimum, far))
        .allMatch(line -> line.sagitta() < 100 * noise);
  }

  /** Notes the parameters that make up the flat and the falling directions. */
  void noteShapes(Findings findings) {
    if (!measured || isPositiveDefinite()) {
      return;
    }
    double[] scales = scales();
    for (int k = 0; k < shapes.length; k++) {
      if (shapes[k] != Shape.RISING) {
        Findings.Kind kind = shapes[k] == Shape.FLAT ? Findings.Kind.FLAT : Findings.Kind.FALLING;
        findings.add(kind, factor[k], scales);
      }
    }
  }

  /** For each parameter, the length of its row of the factor: its error, if all is well. */
  double[] scales() {
    double[] scales = new double[factor.length];
    Arrays.setAll(scales, i -> Vectors.norm(Vectors.across(factor, i)));
    return scales;
  }
}
