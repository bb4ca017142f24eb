package org.jiterate.engine;

import org.jspecify.annotations.Nullable;

/**
 * What is already known about FCN around the start.
 *
 * @param inverseHessian in internal coordinates, if there is one
 * @param trusted whether that matrix is a finished result, not one left by a run that broke off
 * @param noise the root mean square noise of FCN, or 0
 */
public record Seed(double @Nullable [][] inverseHessian, boolean trusted, double noise) {
  /** Nothing. */
  public static final Seed NONE = new Seed(null, false, 0);
}
