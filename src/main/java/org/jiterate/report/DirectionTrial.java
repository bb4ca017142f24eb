package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.jiterate.IterateResult;
import org.jiterate.eval.internal.Calls;
import org.jspecify.annotations.Nullable;

/**
 * The paper's test, which needs no known answer: go in random directions of z space until Δχ² is 5,
 * and see what each Hessian predicts there.
 *
 * @param eigenvectors how many of the steepest eigenvectors span the directions
 * @param ends how the search in each direction ended
 * @param hesse HESSE's predictions, where the search succeeded
 * @param iterate ITERATE's predictions at the same points
 * @param lowestRise the lowest Δχ² met on the way, or 0
 * @param calls the FCN calls made
 */
record DirectionTrial(
    int eigenvectors,
    List<Ray.End> ends,
    Spread hesse,
    Spread iterate,
    double lowestRise,
    long calls) {
  private static final int DIRECTIONS = 1000;
  private static final long SEED = 8191;

  /** A Δχ² this near 5, or within the noise of it, is scaled to 5 as a parabola. */
  private static final double TOLERANCE = 0.05;

  /** Runs the test within the steepest eigenvectors, of which there may be fewer than asked for. */
  static DirectionTrial run(
      Problem problem, IterateResult result, @Nullable Parabola hesse, int steepest) {
    Eigenbasis basis = new Eigenbasis(result);
    int size = Math.min(steepest, basis.size());
    List<double[]> directions = directions(size).stream().map(basis::displacement).toList();
    double tolerance = 2 * result.noise() > TOLERANCE ? Math.min(1, 2 * result.noise()) : TOLERANCE;
    List<Ray> rays = directions.stream().map(y -> new Ray(basis.room(y), tolerance)).toList();
    long calls = search(problem, basis, directions, rays);
    int[] found = indices(rays, Ray.End.FOUND);
    double[] ofIterate = new double[found.length];
    double[] ofHesse = new double[hesse == null ? 0 : found.length];
    for (int i = 0; i < found.length; i++) {
      double square = Math.pow(rays.get(found[i]).distance(), 2);
      ofIterate[i] = square * Ray.TARGET;
      if (hesse != null) {
        ofHesse[i] = square * hesse.rise(directions.get(found[i]));
      }
    }
    List<Ray.End> ends = rays.stream().map(Ray::end).toList();
    double lowest = rays.stream().mapToDouble(Ray::lowestRise).min().orElse(0);
    return new DirectionTrial(
        size, ends, new Spread(ofHesse), new Spread(ofIterate), lowest, calls);
  }

  long count(Ray.End end) {
    return ends.stream().filter(end::equals).count();
  }

  /** Says in how many directions no point was found, and why; empty if it was in all. */
  String omissions() {
    List<String> reasons = new ArrayList<>();
    for (Ray.End end : Ray.End.values()) {
      if (end != Ray.End.FOUND && count(end) > 0) {
        reasons.add(Numbers.count(count(end), "direction") + " " + end.words);
      }
    }
    return reasons.isEmpty() ? "" : "Left out: " + String.join("; ", reasons) + ".";
  }

  /** Returns points on the sphere z² = 5. A line has only two directions. */
  private static List<double[]> directions(int size) {
    double radius = Math.sqrt(Ray.TARGET);
    if (size <= 1) {
      return size == 0 ? List.of() : List.of(new double[] {radius}, new double[] {-radius});
    }
    Random random = new Random(SEED);
    List<double[]> directions = new ArrayList<>();
    while (directions.size() < DIRECTIONS) {
      double[] z = new double[size];
      Arrays.setAll(z, k -> random.nextGaussian());
      directions.add(new ArrayRealVector(z).unitVector().mapMultiply(radius).toArray());
    }
    return directions;
  }

  private static long search(
      Problem problem, Eigenbasis basis, List<double[]> directions, List<Ray> rays) {
    String stage = "random directions";
    try (Calls calls = problem.open(stage, 0)) {
      while (true) {
        int[] open = indices(rays, Ray.End.SEARCHING);
        if (open.length == 0) {
          return calls.count();
        }
        calls.stage(stage, 2L * open.length);
        double[] values =
            calls.values(
                open.length,
                i -> basis.point(directions.get(open[i]), rays.get(open[i]).distance()));
        for (int i = 0; i < open.length; i++) {
          rays.get(open[i]).accept(basis.rise(values[i]));
        }
      }
    }
  }

  private static int[] indices(List<Ray> rays, Ray.End end) {
    return IntStream.range(0, rays.size()).filter(i -> rays.get(i).end() == end).toArray();
  }
}
