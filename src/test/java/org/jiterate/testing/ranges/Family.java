package org.jiterate.testing.ranges;

/** The kinds of problem that {@link RandomRanges} makes. */
public enum Family {
  /** A linear observable of a correlated quadratic, with limits at and around the minimum. */
  LIMITS,
  /** The same, with each limit replaced by a penalty wall, a jump or NaN. */
  WALLS,
  /** A cusp |z| or a one-sided penalty across the minimum, in any direction. */
  KINKS,
  /** Non-convex and lopsided profiles in bent valleys, some with NaN beyond the level. */
  PROFILES,
  /** Bounded, stationary and steep functions of one combination, and poles. */
  OBSERVABLES,
  /** A quadratic form of several parameters, with saddles and second extremes. */
  QUADRICS,
  /** A random cubic of two parameters within limits, against a fine grid. */
  CUBICS,
  /** Amounts fitted as logarithms, logits or roots, best at or near the end of their range. */
  AMOUNTS,
  /** Parameters on limits in which χ² rises as a straight line. */
  SLOPES,
  /** The problems of {@link #LIMITS}, with residuals from an adaptive ODE solver. */
  SOLVERS,
  /** Several kinks, most of them away from the minimum, along the parameters or slanted. */
  CREASES,
  /** Nuisance parameters that act with another slope on each side of 0, as in HistFactory. */
  MORPHINGS,
  /** A quadratic in polar coordinates, whose profile passes through or near their origin. */
  POLAR,
  /** Two amounts fitted as their sum and a fraction, either of which may reach its limit. */
  MIXTURES,
  /** A valley that follows a circle for up to 2.5 radians each way. */
  CRESCENTS,
  /** A quadratic with staircases of small jumps, as adaptive integrals make. */
  STAIRCASES
}
