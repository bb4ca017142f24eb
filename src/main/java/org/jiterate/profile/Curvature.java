package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The objective's second derivatives at a site, as in one round of ITERATE. A small gradient proves
 * nothing until these show that the axes are right and that the point is no saddle.
 */
final class Curvature {
  /** The axes were right if each keeps this much curvature when made conjugate to the others. */
  private static final double SETTLED = 0.4;

  /** A smaller curvature is too uncertain to divide by. */
  private static final double LEAST_PIVOT = 0.02;

  private static final double MAX_STRETCH = 30;

  private final Terrain terrain;
  private final Objective objective;
  private final Site site;
  private final double[] multipliers;
  private final Stencil stencil;
  private final double[] stretches;
  private final double[][] matrix;

  /**
   * The second derivatives of χ² from FCN's own gradient; the corners then serve the observables.
   */
  private final double @Nullable [][] ofChi2;

  private final List<Axis> conjugate = new ArrayList<>();
  private final List<Axis> downhill = new ArrayList<>();
  private Sample lowest;
  private boolean settled = true;

  /** Measures with one corner for each pair of axes, or in rough terrain with the paper's four. */
  Curvature(Terrain terrain, Objective objective, Stencil stencil, IntPredicate isCusp) {
    this.terrain = terrain;
    this.objective = objective;
    this.stencil = stencil;
    Site measured = stencil.site();
    int size = measured.axes().size();
    multipliers = objective.multipliers(measured.sample());
    stretches = IntStream.range(0, size).mapToDouble(stencil::stretch).toArray();
    matrix = new double[size][size];
    lowest = measured.sample();
    ofChi2 =
        terrain.usesOwnGradient() && size > 3
            ? OwnGradient.secondDerivatives(terrain.sampler(), measured, stencil)
            : null;
    for (int i = 0; i < size; i++) {
      measureRow(measured, i, terrain.isRough());
      conjugate.add(measured.axes().get(i).times(stretches[i]));
    }
    site = measured.with(List.copyOf(conjugate));
    if (isDefined()) {
      eliminate(isCusp);
    }
  }

  /** Returns whether the objective has a value at every corner. */
  boolean isDefined() {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
  }

  /** Returns whether the axes were near enough to round for the measurement to be believed. */
  boolean isSettled() {
    return settled;
  }

  /** Returns the site with axes that are round according to this measurement. */
  Site roundedSite() {
    return site.with(List.copyOf(conjugate));
  }

  /** Returns directions in which the objective curves downward. */
  List<Axis> downhill() {
    return downhill;
  }

  /** Returns the lowest point of all the differences, which may be the site itself. */
  Sample lowest() {
    return lowest;
  }

  /** One batch a row keeps the memory at n². */
  private void measureRow(Site measured, int i, boolean fourCorners) {
    Line line = stencil.line(i);
    List<double[]> points = new ArrayList<>();
    for (int j = 0; j < i; j++) {
      Line other = stencil.line(j);
      points.add(corner(measured, i, line.a(), j, other.a()));
      if (fourCorners) {
        points.add(corner(measured, i, line.a(), j, other.b()));
        points.add(corner(measured, i, line.b(), j, other.a()));
        points.add(corner(measured, i, line.b(), j, other.b()));
      }
    }
    List<Sample> corners =
        ofChi2 == null
            ? terrain.sampler().at(points)
            : points.stream().map(terrain.sampler()::observe).toList();
    lowest = objective.lowest(lowest, corners);
    lowest = objective.lowest(lowest, List.of(line.atA(), line.atB()));
    for (int j = 0; j < i; j++) {
      Line other = stencil.line(j);
      double mixed =
          fourCorners
              ? twist(corners.subList(4 * j, 4 * j + 4))
                  / (line.a() - line.b())
                  / (other.a() - other.b())
              : twist(List.of(corners.get(j), line.atA(), other.atA(), line.origin()))
                  / line.a()
                  / other.a();
      mixed += ofChi2 == null ? 0 : (ofChi2[i][j] + ofChi2[j][i]) / 2;
      double stiffness =
          objective.stiffness(measured.axes().get(i).slopes, measured.axes().get(j).slopes);
      matrix[i][j] = (mixed / 2 + stiffness) * stretches[i] * stretches[j];
      matrix[j][i] = matrix[i][j];
    }
    matrix[i][i] = line.curvature(objective) * stretches[i] * stretches[i];
  }

  private double[] corner(Site measured, int i, double alongI, int j, double alongJ) {
    double[] step = Vectors.times(alongI, measured.axes().get(i).step);
    Vectors.addTo(step, alongJ, measured.axes().get(j).step);
    return terrain.box().move(measured.sample().point, step, 1);
  }

  /** Returns the mixed difference over the corners of a rectangle, row by row. */
  private double twist(List<Sample> corners) {
    double[] first = Vectors.plus(corners.get(0).values, -1, corners.get(1).values);
    double[] second = Vectors.plus(corners.get(2).values, -1, corners.get(3).values);
    double[] twist = Vectors.plus(first, -1, second);
    twist[0] = ofChi2 == null ? twist[0] : 0;
    return Vectors.dot(multipliers, twist);
  }

  /**
   * Makes the axes conjugate by Gaussian elimination. Unlike a diagonalisation it leaves alone axes
   * that are right already, so one that has found a wall or a flat direction keeps it to itself.
   */
  private void eliminate(IntPredicate isCusp) {
    double[][] rest = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    boolean[] done = new boolean[rest.length];
    for (int pivot = nextPivot(rest, done); pivot >= 0; pivot = nextPivot(rest, done)) {
      done[pivot] = true;
      for (int k = 0; k < rest.length; k++) {
        if (!done[k]) {
          double share = rest[k][pivot] / rest[pivot][pivot];
          // Across a V, the corners show only half of what two axes have in common.
          double common = isCusp.test(pivot) && isCusp.test(k) ? 2 * share : share;
          conjugate.set(k, conjugate.get(k).plus(-common, conjugate.get(pivot)));
          Vectors.addTo(rest[k], -share, rest[pivot]);
        }
      }
    }
    findDownhill(rest, done);
    double[] point = site.sample().point;
    for (int k = 0; k < rest.length; k++) {
      Axis axis = conjugate.get(k);
      double stretch =
          terrain.stretch(axis, point, Vectors.dot(multipliers, axis.slopes), rest[k][k]);
      settled &= !axis.isFree() || stretch * stretch * SETTLED <= 1;
      conjugate.set(k, axis.times(Math.min(MAX_STRETCH, stretch)));
    }
  }

  /**
   * What elimination leaves has a negative eigenvalue if the whole has: on an axis, or in a pair.
   */
  private void findDownhill(double[][] rest, boolean[] done) {
    int[] left = IntStream.range(0, rest.length).filter(k -> !done[k]).toArray();
    for (int k : left) {
      Axis axis = conjugate.get(k);
      if (rest[k][k] < -LEAST_PIVOT) {
        downhill.add(axis.times(1 / Math.sqrt(Math.max(1, -rest[k][k]))));
        continue;
      }
      for (int other : left) {
        boolean free = axis.isFree() && conjugate.get(other).isFree();
        double pair = rest[k][k] + rest[other][other] - 2 * Math.abs(rest[k][other]);
        if (other < k && free && pair < -4 * LEAST_PIVOT) {
          downhill.add(axis.plus(-Math.signum(rest[k][other]), conjugate.get(other)));
          break;
        }
      }
    }
  }

  /** Of the well-curved free axes, takes the first that is not far flatter than another. */
  private int nextPivot(double[][] rest, boolean[] done) {
    int pivot = -1;
    double least = LEAST_PIVOT;
    for (int k = 0; k < rest.length; k++) {
      if (!done[k] && site.axes().get(k).isFree() && rest[k][k] > least) {
        pivot = k;
        least = 2 * rest[k][k];
      }
    }
    return pivot;
  }
}
