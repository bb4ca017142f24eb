package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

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
  private final List<Axis> conjugate = new ArrayList<>();
  private boolean settled = true;

  /** Measures with the paper's four corners for each pair of axes, or with one. */
  Curvature(Terrain terrain, Objective objective, Stencil stencil, boolean fourCorners) {
    this.terrain = terrain;
    this.objective = objective;
    this.stencil = stencil;
    Site measured = stencil.site();
    int size = measured.axes().size();
    multipliers = objective.multipliers(measured.sample());
    stretches = IntStream.range(0, size).mapToDouble(stencil::stretch).toArray();
    matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      measureRow(measured, i, fourCorners);
      conjugate.add(measured.axes().get(i).times(stretches[i]));
    }
    site = measured.with(List.copyOf(conjugate));
    if (isDefined()) {
      eliminate();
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

  /** Returns directions in which the objective curves downward, each of about unit curvature. */
  List<Axis> downhill() {
    List<Axis> directions = new ArrayList<>();
    lowestFreeDirection().ifPresent(directions::add);
    for (int k = 0; k < matrix.length; k++) {
      if (!site.axes().get(k).isFree() && matrix[k][k] < -LEAST_PIVOT) {
        directions.add(site.axes().get(k));
      }
    }
    return directions;
  }

  private Optional<Axis> lowestFreeDirection() {
    int[] free =
        IntStream.range(0, matrix.length).filter(k -> site.axes().get(k).isFree()).toArray();
    if (free.length == 0) {
      return Optional.empty();
    }
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(
            new Array2DRowRealMatrix(matrix, false).getSubMatrix(free, free));
    int last = free.length - 1;
    if (eigen.getEigenvalue(last) > -LEAST_PIVOT) {
      return Optional.empty();
    }
    Axis direction = site.axes().get(free[0]).times(0);
    for (int j = 0; j < free.length; j++) {
      direction = direction.plus(eigen.getEigenvector(last).getEntry(j), site.axes().get(free[j]));
    }
    return Optional.of(direction);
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
    List<Sample> corners = terrain.sampler().at(points);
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
    return Vectors.dot(multipliers, Vectors.plus(first, -1, second));
  }

  /**
   * Makes the axes conjugate by Gaussian elimination. Unlike a diagonalisation it leaves alone axes
   * that are right already, so one that has found a wall or a flat direction keeps it to itself.
   */
  private void eliminate() {
    double[][] rest = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    boolean[] done = new boolean[rest.length];
    for (int pivot = nextPivot(rest, done); pivot >= 0; pivot = nextPivot(rest, done)) {
      done[pivot] = true;
      for (int k = 0; k < rest.length; k++) {
        if (!done[k]) {
          double share = rest[k][pivot] / rest[pivot][pivot];
          conjugate.set(k, conjugate.get(k).plus(-share, conjugate.get(pivot)));
          Vectors.addTo(rest[k], -share, rest[pivot]);
        }
      }
    }
    double[] point = site.sample().point;
    for (int k = 0; k < rest.length; k++) {
      Axis axis = conjugate.get(k);
      double stretch =
          terrain.stretch(axis, point, Vectors.dot(multipliers, axis.slopes), rest[k][k]);
      settled &= !axis.isFree() || stretch * stretch * SETTLED <= 1;
      conjugate.set(k, axis.times(Math.min(MAX_STRETCH, stretch)));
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
