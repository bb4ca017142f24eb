package org.jiterate.fit;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jiterate.eval.internal.Calls;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.RaySearch.End;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The paper's test, which needs no known answer: go in random directions of z space until Δχ² is 5,
 * and see what each Hessian predicts there.
 *
 * @param eigenvectors how many of the steepest eigenvectors span the directions
 * @param ends how the search in each direction ended; a jump over 5 counts as reaching it
 * @param hesse HESSE's predictions, where the search succeeded
 * @param iterate ITERATE's predictions at the same points
 * @param lowestRise the lowest Δχ² met on the way, or 0
 * @param calls the FCN calls made
 */
public record DirectionTrial(
    int eigenvectors, List<End> ends, Spread hesse, Spread iterate, double lowestRise, long calls) {
  /** The Δχ² of the test. */
  public static final double RISE = 5;

  private static final int DIRECTIONS = 1000;
  private static final long SEED = 8191;

  /** A Δχ² this near 5, or within the noise of it, is scaled to 5 as a parabola. */
  private static final double TOLERANCE = 0.05;

  /** Beyond this multiple of the predicted distance, Δχ² counts as staying below 5. */
  private static final double FARTHEST = 100;

  /** A distance this precise is as good as the tolerance. */
  private static final double NARROWEST = 0.002;

  /** Runs the test within the steepest eigenvectors, of which there may be fewer than asked for. */
  static DirectionTrial run(Fit fit, @Nullable Parabola hesse, int steepest) {
    RisingDirections basis = new RisingDirections(fit.iterate());
    int size = Math.min(steepest, basis.size());
    List<double[]> directions =
        unitVectors(size).map(z -> basis.displacement(Vectors.scaled(Math.sqrt(RISE), z))).toList();
    double noise = Noise.uncertainty(fit.iterate().noise(), 1);
    double tolerance = noise > TOLERANCE ? Math.min(1, noise) : TOLERANCE;
    RaySearch.Goal goal = new RaySearch.Goal(RISE, tolerance, 1, FARTHEST, NARROWEST);
    try (Calls calls = fit.problem().open("random directions", 2L * directions.size())) {
      List<RaySearch> rays =
          RaySearch.along(
              basis.chi2(calls), basis.minimum(), directions.size(), directions::get, goal);
      List<End> ends = rays.stream().map(r -> r.end() == End.JUMP ? End.REACHED : r.end()).toList();
      int[] found = Vectors.where(ends.size(), i -> ends.get(i) == End.REACHED);
      double[] ofIterate = new double[found.length];
      double[] ofHesse = new double[hesse == null ? 0 : found.length];
      for (int i = 0; i < found.length; i++) {
        double square = squaredDistance(rays.get(found[i]));
        ofIterate[i] = square * RISE;
        if (hesse != null) {
          ofHesse[i] = square * hesse.rise(directions.get(found[i]));
        }
      }
      double lowest = rays.stream().mapToDouble(RaySearch::lowestRise).min().orElse(0);
      return new DirectionTrial(
          size, ends, new Spread(ofHesse), new Spread(ofIterate), lowest, calls.count());
    }
  }

  /** Returns the number of directions that ended so. */
  public long count(End end) {
    return ends.stream().filter(end::equals).count();
  }

  private static double squaredDistance(RaySearch ray) {
    return ray.distance() * ray.distance() * (ray.end() == End.REACHED ? RISE / ray.rise() : 1);
  }

  /** A line has only two directions. */
  private static Stream<double[]> unitVectors(int size) {
    if (size <= 1) {
      return size == 0 ? Stream.empty() : Stream.of(new double[] {1}, new double[] {-1});
    }
    Random random = new Random(SEED);
    return Stream.generate(() -> Vectors.randomDirection(size, random)).limit(DIRECTIONS);
  }
}
