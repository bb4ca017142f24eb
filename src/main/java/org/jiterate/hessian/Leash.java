package org.jiterate.hessian;

import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Keeps a move from carrying off a parameter that hardly matters, such as the period of a signal
 * whose amplitude is near 0. Steps along it grow without end, and a move that the other parameters
 * call for would take it along by any amount.
 */
record Leash(Chi2Function chi2, Scales scales) {
  /** Along a parabola, taking back a move of this many widths would raise χ² by 100. */
  private static final double FAR_IN_WIDTHS = 10;

  /** A move by less than this share of a parameter's size carries nothing off. */
  private static final double SMALL_SHARE = 0.1;

  /** Returns the end of a move, with the parameters put back that went far and gained nothing. */
  Evaluation restrain(Evaluation from, Evaluation to) {
    int[] far = Vectors.where(from.at().length, i -> isFar(i, Math.abs(to.at()[i] - from.at()[i])));
    double highest = to.value() + gainByChance();
    if (far.length > 1) {
      // A period and a phase that have both gone far make sense only together.
      Evaluation allBack = withValuesOf(from, far, to);
      if (allBack.value() <= highest) {
        return allBack;
      }
    }
    Evaluation restrained = to;
    for (int i : far) {
      Evaluation oneBack = withValuesOf(from, new int[] {i}, restrained);
      restrained = oneBack.value() <= highest ? oneBack : restrained;
    }
    return restrained;
  }

  /** Steps grow until χ² changes by their rise, so a smaller fall they may meet anywhere. */
  private double gainByChance() {
    return Noise.margin(scales.noise()) + Math.min(1, scales.automaticRule().sagitta());
  }

  private boolean isFar(int parameter, double distance) {
    // The width of a parameter that hardly matters can be of any size, so its own size caps it.
    double size = scales.widths().sizes()[parameter];
    double width = Math.min(scales.widths().safe()[parameter], size);
    return distance > Math.max(FAR_IN_WIDTHS * width, SMALL_SHARE * size);
  }

  private Evaluation withValuesOf(Evaluation source, int[] parameters, Evaluation point) {
    double[] mixed = point.at().clone();
    for (int i : parameters) {
      mixed[i] = source.at()[i];
    }
    return chi2.point(mixed);
  }
}
