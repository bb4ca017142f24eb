package org.jiterate.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jiterate.data.TableChi2;
import org.jiterate.jminuit.Parameter;

/**
 * A second opinion on where the minimum is. MIGRAD sees only χ², and from a rough start it often
 * ends on a plateau or in a side valley. This descends on the residuals themselves: from MIGRAD's
 * end, from the start, and from seeded points around the start. Its work is bounded, and the same
 * on every run.
 */
final class ResidualSearch {
  private static final int SAMPLE = 2_000;
  private static final int RESTARTS = 32;
  private static final int ITERATIONS = 400;

  /** Operations of the formula in all descents: about a second. */
  private static final double BUDGET = 4e8;

  /** How far the restarts stray in turn, as the logarithm of a factor on each value. */
  private static final double[] SPREADS = {0.1, 0.4, 1.5, 1};

  /** How likely each value is to change its sign, in the same turns. */
  private static final double[] FLIPS = {0, 0, 0, 0.3};

  /** Minima that differ by less, relative to χ², are the same but for a symmetry of the model. */
  private static final double TIE = 1e-7;

  private final List<Parameter> start;
  private final UnaryOperator<double[]> pulls;
  private final double meanSquareSignal;
  private final List<LevenbergMarquardt> descents = new ArrayList<>();
  private final int sampled;
  private double passesLeft;

  private ResidualSearch(TableChi2 data, List<Parameter> start) {
    this.start = start;
    pulls = data.pullsOfSample(SAMPLE);
    meanSquareSignal = data.meanSquareSignal();
    sampled = pulls.apply(Parameter.values(start)).length;
    passesLeft = BUDGET / sampled / (data.costOfARow() + start.size());
  }

  /** Returns the lowest point found, and of equally low ones the nearest to the start. */
  static double[] lowest(TableChi2 data, List<Parameter> start, double[] migradsEnd) {
    ResidualSearch search = new ResidualSearch(data, start);
    search.descendFrom(migradsEnd);
    search.descendFrom(Parameter.values(start));
    Random random = new Random(1);
    for (int i = 0; i < RESTARTS && search.passesLeft > 0; i++) {
      int turn = i % SPREADS.length;
      search.descendFrom(start.stream().mapToDouble(p -> stray(p, turn, random)).toArray());
    }
    return search.best();
  }

  private static double stray(Parameter parameter, int turn, Random random) {
    if (!parameter.isVariable()) {
      return parameter.value();
    }
    double draw = SPREADS[turn] * random.nextGaussian();
    int sign = random.nextDouble() < FLIPS[turn] ? -1 : 1;
    return parameter.value() == 0
        ? 10 * parameter.error() * draw
        : sign * parameter.value() * Math.exp(draw);
  }

  private void descendFrom(double[] point) {
    LevenbergMarquardt descent = new LevenbergMarquardt(pulls, meanSquareSignal, start, point);
    descent.run((long) Math.min(passesLeft / 2, ITERATIONS * (start.size() + 3.0)));
    passesLeft -= descent.passes();
    if (Double.isFinite(descent.chi2())) {
      descents.add(descent);
    }
  }

  private double[] best() {
    double lowest = descents.stream().mapToDouble(LevenbergMarquardt::chi2).min().orElse(0);
    double rounding = 1e-28 * meanSquareSignal * sampled;
    return descents.stream()
        .filter(descent -> descent.chi2() <= lowest * (1 + TIE) + rounding)
        .map(LevenbergMarquardt::point)
        .min(Comparator.comparingDouble(this::distanceFromStart))
        .orElse(Parameter.values(start));
  }

  private double distanceFromStart(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(
            i -> {
              Parameter from = start.get(i);
              double size = Math.abs(point[i]) + Math.abs(from.value()) + from.error();
              return size > 0 ? Math.pow((point[i] - from.value()) / size, 2) : 0;
            })
        .sum();
  }
}
