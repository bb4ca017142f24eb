package org.jiterate.hessian;

import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/**
 * The axes along which a round measures.
 *
 * @param centre where they cross: the minimum, or a point just inside if limits leave no room
 * @param axes the axes
 * @param jump the size of a discontinuity that kept an axis too short to be of use, or 0
 * @param blocked for each axis, whether values that are not finite kept it short
 */
record Frame(Evaluation centre, Axis[] axes, double jump, boolean[] blocked) {
  int size() {
    return axes.length;
  }

  double[][] steps() {
    double[][] steps = new double[axes.length][];
    for (int k = 0; k < steps.length; k++) {
      steps[k] = axes[k].step();
    }
    return steps;
  }

  /** Measures the axes at two steps, unless that is done. */
  Frame withFar(Chi2Function objective) {
    return hasFar()
        ? this
        : new Frame(centre, Lines.withFar(objective, centre, axes), jump, blocked);
  }

  /** A step that weighs every axis, and has room for two each way. */
  double[] mixedStep(int variant, Bounds bounds) {
    double[] step = Vectors.combine(Vectors.mixture(axes.length, variant), steps());
    return Vectors.scaled(Math.min(1, bounds.room(centre.at(), step) / 2), step);
  }

  /** The geometric mean of the sagittas. */
  double meanSagitta(double noise) {
    double logarithms = 0;
    for (Axis axis : axes) {
      logarithms += StrictMath.log(Math.max(noise, Math.abs(axis.sagitta())));
    }
    return StrictMath.exp(logarithms / axes.length);
  }

  /** Whether a quartic term, which the steps were not tuned for, matters. */
  boolean isTooCurved(StepRule rule) {
    for (Axis axis : axes) {
      double tolerable = Math.max(7 * rule.noise(), rule.goal() * Math.abs(axis.sagitta()));
      if (!axis.hasFar() || Math.abs(axis.quartic()) > tolerable) {
        return true;
      }
    }
    return false;
  }

  boolean isFinite() {
    for (Axis axis : axes) {
      if (Double.isNaN(axis.sagitta())) {
        return false;
      }
    }
    return true;
  }

  private boolean hasFar() {
    for (Axis axis : axes) {
      if (!axis.hasFar()) {
        return false;
      }
    }
    return true;
  }
}
