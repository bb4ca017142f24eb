package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.hessian.Eigenbasis.Shape;

/** The axes of the next round: U ← U·Q·Λ^(-1/2). */
final class NextBasis {
  private NextBasis() {}

  static Trial[] of(Frame frame, Spectrum measured, StepRule rule) {
    Spectrum spectrum = measured.asEigen();
    double[][] units = spectrum.unitVectors(frame.steps());
    if (!rule.balanced()) {
      Shape[] shapes = new Shape[frame.size()];
      Arrays.setAll(
          shapes, k -> spectrum.values()[k] < -spectrum.floor() ? Shape.FALLING : Shape.RISING);
      return Trial.along(Eigenbasis.of(units, shapes).axes());
    }
    // Q in step units, unlike the Hessian's own eigenvectors, never mixes a short axis that lies
    // along a curved valley into the long ones, and does not depend on the parameters' units.
    Trial[] trials = new Trial[frame.size()];
    for (int k = 0; k < trials.length; k++) {
      double curvedShare = 0;
      for (int i = 0; i < trials.length; i++) {
        if (Math.abs(frame.axes()[i].sagitta()) < rule.sagitta() / 4) {
          curvedShare += spectrum.vectors()[k][i] * spectrum.vectors()[k][i];
        }
      }
      double hint = Math.sqrt(spectrum.floored(k) / curvedShare);
      trials[k] = new Trial(units[k], hint, Double.MAX_VALUE);
    }
    return trials;
  }
}
