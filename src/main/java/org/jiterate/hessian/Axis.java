package org.jiterate.hessian;

/**
 * The rise of χ² at ±1 and ±2 steps from a centre, as a polynomial in the number of steps.
 *
 * @param step the displacement of one step
 * @param length that step in units of the running basis vector, whose expected rise is 1
 * @param plus the rise at +1
 * @param minus the rise at −1
 * @param farPlus the rise at +2, or NaN if it is not known
 * @param farMinus the rise at −2, or NaN if it is not known
 */
record Axis(
    double[] step, double length, double plus, double minus, double farPlus, double farMinus) {

  Axis withFar(double newFarPlus, double newFarMinus) {
    return new Axis(step, length, plus, minus, newFarPlus, newFarMinus);
  }

  Axis withLength(double newLength) {
    return new Axis(step, newLength, plus, minus, farPlus, farMinus);
  }

  boolean hasFar() {
    return !Double.isNaN(farPlus + farMinus);
  }

  double sagitta() {
    return (plus + minus) / 2;
  }

  double slope() {
    return (plus - minus) / 2;
  }

  double farSagitta() {
    return (farPlus + farMinus) / 2;
  }

  double farSlope() {
    return (farPlus - farMinus) / 2;
  }

  double cubic() {
    return hasFar() ? (farSlope() - 2 * slope()) / 6 : 0;
  }

  double quartic() {
    return hasFar() ? (farSagitta() - 4 * sagitta()) / 12 : 0;
  }

  /** The size of the quartic term beyond what noise explains: its own noise is 0.35 of χ²'s. */
  double clearQuartic(double noise) {
    return Math.max(0, Math.abs(quartic()) - noise);
  }
}
