package org.jiterate.hessian.stencil;

/** What χ² does along a direction. */
public enum Convexity {
  /** It curves upward. */
  RISING,
  /** No curvature can be told from zero. */
  FLAT,
  /** It curves downward. */
  FALLING,
  /** The direction is one parameter's, which a limit holds, and χ² has no parabola along it. */
  HELD
}
