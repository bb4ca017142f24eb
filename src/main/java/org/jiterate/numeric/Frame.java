package org.jiterate.numeric;

import java.util.Arrays;

/**
 * The steps along a basis, as {@link StepTuner} found them.
 *
 * @param origin the point at which the Hessian is wanted
 * @param inner the origin or, if limits leave some axes no room there, a point just inside
 * @param axes χ² along each vector of the basis, about one of those two points
 * @param lengths each step, as a multiple of its basis vector
 * @param obstacles for each axis, the height of a jump that kept it short; NaN if values that are
 *     not finite did, and 0 if nothing did
 */
public record Frame(
    Evaluation origin,
    Evaluation inner,
    BasisVector[] basis,
    CentralDifference[] axes,
    double[] lengths,
    double[] obstacles) {

  /** With fewer axes for each one that crosses a limit, such pairs are much of a round's cost. */
  private static final int AXES_PER_CROSSING = 16;

  /** With fewer axes than this, the corners are the lesser part of a round's cost. */
  private static final int MANY_AXES = 12;

  /** Returns the number of axes. */
  public int size() {
    return axes.length;
  }

  /** Returns the displacement of one step along each axis. */
  public double[][] steps() {
    return Vectors.rows(axes.length, k -> axes[k].step());
  }

  /** Returns the steps that values which are not finite kept short. */
  public double[][] blockedSteps() {
    int[] blocked = Vectors.where(size(), k -> Double.isNaN(obstacles[k]));
    return Vectors.rows(blocked.length, k -> axes[blocked[k]].step());
  }

  /** Returns whether a limit has moved the centre of an axis off the origin. */
  public boolean isOneSided(int axis) {
    return !axes[axis].centre().isAt(origin);
  }

  /** Returns the same for either of two axes. */
  public boolean isOneSided(int i, int j) {
    return isOneSided(i) || isOneSided(j);
  }

  /** Returns whether the pairs of axes that cross a limit decide what a round costs. */
  public boolean crossesLimitsOften() {
    return isOften(Vectors.where(size(), this::isOneSided).length, size());
  }

  /** Returns the same for so many axes that cross a limit, of so many in all. */
  public static boolean isOften(long crossing, int axes) {
    return isMany(axes) && crossing * AXES_PER_CROSSING > axes;
  }

  /** Returns whether the corners are most of what a round of so many axes costs. */
  public static boolean isMany(int axes) {
    return axes >= MANY_AXES;
  }

  /** Returns the centre of two axes' corners. */
  public Evaluation centre(int i, int j) {
    return isOneSided(i, j) ? inner : origin;
  }

  /** Returns √|Mᵢᵢ·Mⱼⱼ|, against which an error of Mᵢⱼ counts. */
  public double scale(int i, int j) {
    return Math.sqrt(Math.abs(axes[i].sagitta() * axes[j].sagitta()));
  }

  /** Returns whether a limit has moved the centre of any axis. */
  public boolean isShifted() {
    return !inner.isAt(origin);
  }

  /** Returns the way from the origin to the inner point, in steps. */
  public double[] shift() {
    return Bases.coordinates(steps(), Vectors.minus(inner.at(), origin.at()));
  }

  /** Measures the axes at two steps, unless that is done. */
  public Frame withFar(Chi2Function chi2) {
    return Arrays.stream(axes).allMatch(CentralDifference::hasFar)
        ? this
        : new Frame(
            origin, inner, basis, CentralDifference.withFar(chi2, axes), lengths, obstacles);
  }

  /** Returns a step that weighs every axis, and has room for two each way from the inner point. */
  public double[] mixedStep(int variant, Bounds bounds) {
    double[] step = Bases.displacement(Vectors.mixture(axes.length, variant), steps());
    return Vectors.scaled(Math.min(1, bounds.room(inner.at(), step) / 2), step);
  }

  /** Returns the geometric mean of the sagittas, none of which counts as less than the noise. */
  public double meanSagitta(double noise) {
    double logarithms =
        Arrays.stream(axes)
            .mapToDouble(a -> StrictMath.log(Math.max(noise, Math.abs(a.sagitta()))))
            .sum();
    return StrictMath.exp(logarithms / axes.length);
  }

  /** Returns whether χ² is finite at one step along every axis. */
  public boolean isFinite() {
    return Arrays.stream(axes).noneMatch(axis -> Double.isNaN(axis.sagitta()));
  }
}
