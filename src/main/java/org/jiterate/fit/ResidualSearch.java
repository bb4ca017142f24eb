package org.jiterate.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jiterate.data.Cost;
import org.jiterate.data.JointCost;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Vectors;

/**
 * A second opinion on where the minimum is. MIGRAD sees only χ², and from a rough start it often
 * ends on a plateau or in a side valley. This descends on the residuals themselves, from many
 * points. Its work is bounded, and the same on every run.
 */
final class ResidualSearch {
  private static final int SAMPLE = 2_000;
  private static final int RESTARTS = 32;
  private static final int ITERATIONS = 400;

  /** Operations of the formula in the restarts, about a second; what follows gets half as many. */
  private static final double BUDGET = 4e8;

  /** How far the restarts stray in turn, as the logarithm of a factor on each value. */
  private static final double[] SPREADS = {0.1, 0.4, 1.5, 1};

  /** How likely each value is to change its sign, in the same turns. */
  private static final double[] FLIPS = {0, 0, 0, 0.3};

  /** The points on a scan of one parameter, and how many of its dips are descended from. */
  private static final int GRID = 1_000;

  private static final int DIPS = 3;
  private static final int MOST_APPROACHES = 4;

  /** Minima that differ by less, relative to χ², are the same but for a symmetry of the model. */
  private static final double TIE = 1e-7;

  /** The least relative rise of χ² that parts two minima. */
  private static final double BARRIER = 1e-4;

  private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

  private record End(double[] point, double chi2) {}

  private final List<Parameter> start;
  private final int[] variables;
  private final UnaryOperator<double[]> pulls;
  private final double meanSquareSignal;
  private final List<End> ends = new ArrayList<>();
  private final PhaseCopies phases;
  private final int sampled;
  private final double passesAllowed;
  private double passesLeft;

  private ResidualSearch(JointCost data, List<Parameter> start) {
    this.start = start;
    variables = Vectors.where(start.size(), i -> start.get(i).isVariable());
    pulls = data.pullsOfSample(SAMPLE, this::charge);
    phases = new PhaseCopies(data);
    meanSquareSignal = data.meanSquareSignal();
    sampled = pulls.apply(Parameter.values(start)).length;
    passesAllowed = BUDGET / sampled / (data.costOfAPull() + start.size());
    passesLeft = passesAllowed;
  }

  /** A pass takes many more operations where the model has a narrow feature. */
  private void charge(long operations) {
    passesLeft -= passesAllowed * operations / BUDGET;
  }

  /** Returns the lowest minima found. */
  static Minima lowest(JointCost data, List<Parameter> start, double[] migradsEnd) {
    ResidualSearch search = new ResidualSearch(data, start);
    if (data.costs().stream().anyMatch(Cost::isOfEvents) && search.startsAllAlike()) {
      search.restartInTheUnitsOfX(data.spanOfX());
    }
    double[] migradsValley = search.descend(migradsEnd, start);
    search.restartAroundTheStart(data.spanOfX());
    if (search.ends.isEmpty()) {
      return new Minima(migradsEnd, List.of(), false);
    }
    search.passesLeft = search.passesAllowed / 2;
    search.finishTheLowest();
    search.approachTheStart();
    return search.minima(migradsValley);
  }

  /** Returns whether the start tells nothing, as when the user has given none. */
  private boolean startsAllAlike() {
    long values = IntStream.of(variables).mapToDouble(i -> start.get(i).value()).distinct().count();
    return variables.length > 1 && values == 1;
  }

  /**
   * A density's parameters are mostly widths and a position, and with a wrong unit it underflows at
   * the events. This makes all as large as the span of x, but for one that is put in its middle.
   */
  private void restartInTheUnitsOfX(DoubleSummaryStatistics x) {
    double span = x.getMax() - x.getMin();
    double[] wide =
        start.stream().mapToDouble(p -> p.isVariable() ? p.clamp(span) : p.value()).toArray();
    IntStream.of(variables)
        .mapToObj(i -> with(wide, i, start.get(i).clamp(x.getMin() + span / 2)))
        .map(point -> new End(point, chi2(point)))
        .min(Comparator.comparingDouble(End::chi2))
        .ifPresent(best -> descend(best.point(), start));
  }

  private void restartAroundTheStart(DoubleSummaryStatistics x) {
    double[] origin = Parameter.values(start);
    descend(origin, start);
    Random random = new Random(1);
    for (int i = 0; i < RESTARTS && passesLeft > 0; i++) {
      int turn = i % SPREADS.length;
      descend(start.stream().mapToDouble(p -> stray(p, turn, random)).toArray(), start);
    }
    // The valley of a frequency or of a peak's position is too narrow to be hit by chance.
    for (int i : variables) {
      scan(origin, i, origin[i], 2 * Math.max(Math.abs(origin[i]), 10 * start.get(i).error()));
      if (origin[i] < x.getMin() || origin[i] > x.getMax()) {
        scan(origin, i, (x.getMin() + x.getMax()) / 2, (x.getMax() - x.getMin()) / 2);
      }
    }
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

  /** A descent stalls in a very narrow valley; and at a kink, until its parameter is held. */
  private void finishTheLowest() {
    add(GaussNewton.from(lowestEnd().point(), pulls, meanSquareSignal, start));
    for (int i : variables) {
      List<Parameter> others = new ArrayList<>(start);
      others.set(i, TableProblems.held(start.get(i)));
      descend(lowestEnd().point(), others);
    }
  }

  /**
   * Seeks an equal minimum that is nearer to the start: by a shift of one parameter, as between
   * aliases; or by keeping one parameter, with either sign, and fitting the others anew.
   */
  private void approachTheStart() {
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_APPROACHES; round++) {
      double[] nearest = tiedForLowest().get(0);
      if (!(distanceFromStart(nearest) < before * (1 - BARRIER))) {
        return;
      }
      before = distanceFromStart(nearest);
      for (int i : variables) {
        scan(nearest, i, start.get(i).value(), Math.abs(nearest[i] - start.get(i).value()));
        descend(with(Parameter.values(start), i, nearest[i]), start);
        descend(with(Parameter.values(start), i, -nearest[i]), start);
      }
    }
  }

  /** Moves one parameter of a point to either side of a centre, and descends from the dips. */
  private void scan(double[] point, int index, double centre, double reach) {
    int count = (int) Math.min(GRID, passesLeft / (2 * variables.length));
    Parameter parameter = start.get(index);
    List<End> grid = new ArrayList<>();
    for (int k = 0; k < count && passesLeft > 0; k++) {
      double value = centre + reach * ((2 * k + 1.0) / count - 1);
      if (parameter.clamp(value) == value) {
        double[] at = with(point, index, value);
        grid.add(new End(at, chi2(at)));
      }
    }
    passesLeft -= grid.size();
    IntStream.range(1, grid.size() - 1)
        .filter(k -> grid.get(k).chi2 < Math.min(grid.get(k - 1).chi2, grid.get(k + 1).chi2))
        .mapToObj(grid::get)
        .sorted(Comparator.comparingDouble(End::chi2))
        .limit(DIPS)
        .forEach(dip -> descend(dip.point(), start));
  }

  private static double[] with(double[] point, int index, double value) {
    double[] changed = point.clone();
    changed[index] = value;
    return changed;
  }

  private double[] descend(double[] from, List<Parameter> parameters) {
    if (passesLeft <= 0) {
      return from;
    }
    LevenbergMarquardt descent = new LevenbergMarquardt(pulls, meanSquareSignal, parameters, from);
    long mostPasses = (long) Math.min(passesLeft / 2, ITERATIONS * (start.size() + 3.0));
    // Dear integrals are charged as the descent goes, and must leave the others their half too.
    double forOthers = passesLeft / 2;
    descent.run(passes -> passes < mostPasses && passesLeft - passes > forOthers);
    passesLeft -= descent.passes();
    add(descent.point());
    return descent.point();
  }

  private void add(double[] point) {
    double chi2 = chi2(point);
    if (Double.isFinite(chi2)) {
      ends.add(new End(point, chi2));
    }
  }

  private End lowestEnd() {
    return ends.stream().min(Comparator.comparingDouble(End::chi2)).orElseThrow();
  }

  private double tiedLevel() {
    return lowestEnd().chi2() * (1 + TIE) + 1e-28 * meanSquareSignal * sampled;
  }

  /** Returns the equally low ends, with the nearest to the start first. */
  private List<double[]> tiedForLowest() {
    double level = tiedLevel();
    return ends.stream()
        .filter(end -> end.chi2() <= level)
        .map(End::point)
        .sorted(Comparator.comparingDouble(this::distanceFromStart))
        .toList();
  }

  private Minima minima(double[] migradsValley) {
    double barrier = tiedLevel() * (1 + BARRIER) + BARRIER * BARRIER * meanSquareSignal;
    List<double[]> distinct = new ArrayList<>();
    for (double[] point : tiedForLowest()) {
      if (distinct.stream()
          .allMatch(other -> areApart(phases.reduced(point, other), other, barrier))) {
        distinct.add(distinct.isEmpty() ? point : phases.reduced(point, distinct.get(0)));
      }
    }
    double[] nearest = distinct.remove(0);
    return new Minima(nearest, distinct, areApart(nearest, migradsValley, barrier));
  }

  /** Looks at the golden section, where no third alias can lie between two. */
  private boolean areApart(double[] one, double[] other, double barrier) {
    return !(chi2(Vectors.plus(one, GOLDEN_SECTION, Vectors.plus(other, -1, one))) <= barrier);
  }

  private double chi2(double[] point) {
    double[] residuals = pulls.apply(point);
    return Vectors.dot(residuals, residuals);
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
