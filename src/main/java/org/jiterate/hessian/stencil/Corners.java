package org.jiterate.hessian.stencil;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Cross terms from χ² at the corners of each pair's rectangle, with steps {@code scale} times as
 * long as the frame's.
 */
record Corners(
    Chi2Function chi2, Frame frame, Function<CrossTerm, Evaluation> centres, double scale) {
  /** The tᵢ²tⱼ² term: four corners of weight ¼, four ends of weight ½, and the centre. */
  private static final double WEIGHTS_OF_MIXED_QUARTIC = 1.5;

  /** Measures the first corner of each pair, given χ² along each axis about the same centre. */
  List<CrossTerm> first(List<CrossTerm> pairs, IntFunction<CentralDifference> axes) {
    double[] values = chi2.values(pairs.size(), k -> corner(pairs.get(k), 1, 1));
    return IntStream.range(0, pairs.size())
        .mapToObj(k -> ofOneCorner(pairs.get(k), rise(pairs.get(k), values[k]), axes))
        .toList();
  }

  /** Returns the term that this rise at a pair's first corner gives. */
  static CrossTerm ofOneCorner(CrossTerm pair, double rise, IntFunction<CentralDifference> axes) {
    double alongI = axes.apply(pair.i()).plus();
    double alongJ = sign(pair) > 0 ? axes.apply(pair.j()).plus() : axes.apply(pair.j()).minus();
    double value = sign(pair) * (rise - alongI - alongJ) / 2;
    return new CrossTerm(pair.i(), pair.j(), value, 0, 0, 0, CornerCount.ONE, rise);
  }

  /** Adds the opposite corner to terms that have one. */
  List<CrossTerm> withSecond(List<CrossTerm> singles) {
    double[] values = chi2.values(singles.size(), k -> corner(singles.get(k), -1, 1));
    List<CrossTerm> terms = new ArrayList<>(singles.size());
    for (int k = 0; k < singles.size(); k++) {
      CrossTerm pair = singles.get(k);
      terms.add(ofDiagonal(pair, 1, pair.firstRise(), rise(pair, values[k])));
    }
    return terms;
  }

  /** Measures two opposite corners of each pair: the first two, or the others if the turn is −1. */
  List<CrossTerm> diagonal(List<CrossTerm> pairs, int turn) {
    double[] values =
        chi2.values(2 * pairs.size(), k -> corner(pairs.get(k / 2), k % 2 == 0 ? 1 : -1, turn));
    List<CrossTerm> terms = new ArrayList<>(pairs.size());
    for (int k = 0; k < pairs.size(); k++) {
      CrossTerm pair = pairs.get(k);
      terms.add(ofDiagonal(pair, turn, rise(pair, values[2 * k]), rise(pair, values[2 * k + 1])));
    }
    return terms;
  }

  private double[] corner(CrossTerm pair, int side, int turn) {
    return Vectors.plus(
        centres.apply(pair).at(),
        side * scale,
        frame.axes()[pair.i()].step(),
        side * scale * turn * sign(pair),
        frame.axes()[pair.j()].step());
  }

  private double rise(CrossTerm pair, double value) {
    return value - centres.apply(pair).value();
  }

  private CrossTerm ofDiagonal(CrossTerm pair, int turn, double ahead, double behind) {
    CentralDifference axisI = frame.axes()[pair.i()];
    CentralDifference axisJ = frame.axes()[pair.j()];
    int sign = turn * sign(pair);
    double even = (ahead + behind) / (2 * scale * scale);
    double value = sign * (even - axisI.sagitta() - axisJ.sagitta()) / 2;
    // Two corners give only the sum of the pair's two cubic terms, which stands for each.
    double cubic = (ahead - behind) / 2 - axisI.slope() - sign * axisJ.slope();
    return new CrossTerm(pair.i(), pair.j(), value, cubic, cubic, 0, CornerCount.TWO, ahead);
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
    double value = (a.value() + b.value()) / 2;
    return new CrossTerm(a.i(), a.j(), value, ofI, ofJ, doubt, CornerCount.FOUR, a.firstRise());
  }

  /**
   * Which diagonal comes first. With one corner or two the noise of the centre and the axes enters
   * every element; erratic signs, from a multiplicative hash, keep it from adding up in one
   * eigenvalue.
   */
  private static int sign(CrossTerm pair) {
    int hash = (pair.index() + 1) * 0x9E3779B9;
    return (hash ^ (hash >>> 15)) * 0x85EBCA6B < 0 ? -1 : 1;
  }
}
