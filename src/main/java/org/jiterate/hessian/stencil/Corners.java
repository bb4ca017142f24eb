package org.jiterate.hessian.stencil;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Cross terms from χ² at the corners of each pair's rectangle, with steps {@code scale} times as
 * long as the frame's. Two opposite corners are as accurate in the step as the paper's four, but
 * have three times their noise and leave the tᵢ²tⱼ² term in.
 */
record Corners(
    Chi2Function chi2, Frame frame, Function<CrossTerm, Evaluation> centres, double scale) {
  /** The tᵢ²tⱼ² term: four corners of weight ¼, four ends of weight ½, and the centre. */
  private static final double WEIGHTS_OF_MIXED_QUARTIC = 1.5;

  /** Measures two opposite corners of each pair: the first two, or the others if the turn is −1. */
  List<CrossTerm> diagonal(List<CrossTerm> pairs, int turn) {
    CentralDifference[] axes = frame.axes();
    double[] values =
        chi2.values(
            2 * pairs.size(),
            corner -> {
              CrossTerm pair = pairs.get(corner / 2);
              double side = corner % 2 == 0 ? scale : -scale;
              double across = side * turn * sign(pair);
              return Vectors.plus(
                  centres.apply(pair).at(),
                  side,
                  axes[pair.i()].step(),
                  across,
                  axes[pair.j()].step());
            });
    List<CrossTerm> terms = new ArrayList<>(pairs.size());
    for (int k = 0; k < pairs.size(); k++) {
      CrossTerm pair = pairs.get(k);
      int sign = turn * sign(pair);
      double centre = centres.apply(pair).value();
      double even = ((values[2 * k] - centre) + (values[2 * k + 1] - centre)) / (2 * scale * scale);
      double value = sign * (even - axes[pair.i()].sagitta() - axes[pair.j()].sagitta()) / 2;
      // Two corners give only the sum of the pair's two cubic terms, which stands for each.
      double cubic =
          (values[2 * k] - values[2 * k + 1]) / 2
              - axes[pair.i()].slope()
              - sign * axes[pair.j()].slope();
      terms.add(new CrossTerm(pair.i(), pair.j(), value, cubic, cubic, 0, false));
    }
    return terms;
  }

  /** Adds the other two corners to terms that have the first two. */
  List<CrossTerm> completed(List<CrossTerm> halves, double noise) {
    List<CrossTerm> others = diagonal(halves, -1);
    return IntStream.range(0, halves.size())
        .mapToObj(k -> joined(halves.get(k), others.get(k), noise))
        .toList();
  }

  /** The two halves differ by the tᵢ²tⱼ² term, or by a jump at a corner. */
  private CrossTerm joined(CrossTerm a, CrossTerm b, double noise) {
    // An axis that has another centre than the corners says nothing of them.
    int outside = Boolean.compare(frame.isOneSided(a.i()), frame.isOneSided(a.j()));
    double ofI = outside > 0 ? 0 : sign(a) * (a.cubicOfI() - b.cubicOfI()) / 2;
    double ofJ = outside < 0 ? 0 : (a.cubicOfI() + b.cubicOfI()) / 2;
    double mixed = Math.abs(a.value() - b.value()) - Noise.margin(noise, WEIGHTS_OF_MIXED_QUARTIC);
    double doubt = outside == 0 ? Math.max(0, mixed / 4) : 0;
    return new CrossTerm(a.i(), a.j(), (a.value() + b.value()) / 2, ofI, ofJ, doubt, true);
  }

  /**
   * Which diagonal comes first. With two corners the noise of the centre and the axes enters every
   * element; erratic signs, from a multiplicative hash, keep it from adding up in one eigenvalue.
   */
  private static int sign(CrossTerm pair) {
    int hash = (pair.index() + 1) * 0x9E3779B9;
    return (hash ^ (hash >>> 15)) * 0x85EBCA6B < 0 ? -1 : 1;
  }
}
