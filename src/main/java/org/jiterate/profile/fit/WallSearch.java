package org.jiterate.profile.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Finds the limits that an FCN keeps to itself, as in {@code if (x < 0) return 1e30}. No fit can
 * slide along such a wall, but it can along a limit, so each one found becomes a limit.
 *
 * <p>A wall is a rise of more than half the level within a thickness δ, which may be that of the
 * last bit, before which F changes by less than the level over 1000δ, and by a 1000th of that over
 * the last δ. Unless it is a jump, F must change farther back: from far out on a plateau, its
 * smooth edge looks as thin as a wall.
 */
public record WallSearch(Lagrangian objective, Sample from, Workspace work) {
  private static final double THINNESS = 1000;

  /** A wall is looked for again at this many places, this share of an error away. */
  private static final int OTHER_PLACES = 6;

  private static final double ELSEWHERE = 0.03;

  /** Prepares a search from a point that is before any wall. */
  public WallSearch(Lagrangian objective, Sample from) {
    this(objective, from, objective.work());
  }

  /** Returns a new start near a model, within the limits that have been found since. */
  public static LocalModel within(Lagrangian objective, LocalModel model) {
    Workspace work = objective.work();
    return Gradients.at(
        objective, work.sampler.at(work.bounds.clamp(model.at().clone())), work.startMetric);
  }

  /** Looks for walls on the way to a point, and returns whether any has become a limit. */
  public boolean findsToward(Sample beyond) {
    // A point that is just past a steep wall is not high yet, so this goes a little farther.
    double[] way = from.stepTo(beyond);
    Arrays.setAll(way, i -> way[i] + Math.signum(way[i]) * work.scale(from.at(), i) / THINNESS);
    List<Sample> alone =
        work.sampler.at(
            IntStream.range(0, work.size).mapToObj(i -> work.moved(from.at(), i, way[i])).toList());
    boolean found = false;
    for (int i = 0; i < work.size; i++) {
      found |= isStep(from, alone.get(i)) && locates(i, new Bracket(from, alone.get(i)));
    }
    return found;
  }

  private boolean locates(int parameter, Bracket bracket) {
    while (bracket.isOpen()) {
      Sample sample = work.sampler.at(bracket.middle());
      if (!isStep(bracket.inside, sample) && !isStep(sample, bracket.outside)) {
        break;
      }
      bracket.narrow(sample, !isStep(bracket.inside, sample));
    }
    double thickness = bracket.inside.stepTo(bracket.outside)[parameter];
    double foot = bracket.inside.at()[parameter] - 3 * thickness;
    BiFunction<double[], double[], List<Sample>> across =
        (point, offsets) ->
            work.sampler.at(
                Arrays.stream(offsets)
                    .mapToObj(t -> with(point, parameter, foot + t * thickness))
                    .toList());
    boolean isJump =
        height(bracket.outside) - height(bracket.inside) > THINNESS * work.level
            && Math.abs(thickness)
                <= 2 * Math.ulp(Math.abs(foot) + work.startMetric.errors[parameter]);
    double far = THINNESS + work.scale(from.at(), parameter) / Math.abs(thickness);
    List<Sample> line = across.apply(from.at(), new double[] {0, -1, -THINNESS, -far});
    double[] f = line.stream().mapToDouble(objective::at).toArray();
    double slight = work.level / THINNESS + Noise.margin(objective.noise(from));
    boolean hasRoom = line.get(2).at()[parameter] == foot - THINNESS * thickness;
    boolean isCalm =
        hasRoom && Math.abs(f[1] - f[0]) < slight && Math.abs(f[2] - f[0]) < work.level;
    boolean isPlateau = Math.abs(f[3] - f[2]) < slight;
    if (!isCalm || (isPlateau && !isJump) || !standsElsewhere(across)) {
      return false;
    }
    work.sampler.walls.add(new Wall(parameter, foot, thickness > 0));
    work.bounds = work.bounds.withLimit(parameter, foot, thickness > 0);
    return true;
  }

  /** Returns whether the wall is at the same value when the other parameters change. */
  private boolean standsElsewhere(BiFunction<double[], double[], List<Sample>> across) {
    boolean seen = false;
    for (int tries = 0; tries < OTHER_PLACES; tries++) {
      double[] shares =
          Vectors.scaled(
              tries % 2 == 0 ? ELSEWHERE : -ELSEWHERE, Vectors.mixture(work.size, tries / 2));
      double[] point =
          Vectors.of(work.size, i -> from.at()[i] + shares[i] * work.scale(from.at(), i));
      List<Sample> line = across.apply(point, new double[] {-1, 0, 5});
      // Another wall may be in the way, and hide this one.
      if (height(line.get(1)) < THINNESS * THINNESS * work.level) {
        if (isStep(line.get(0), line.get(1)) || !isStep(line.get(1), line.get(2))) {
          return false;
        }
        seen = true;
      }
    }
    return seen;
  }

  private boolean isStep(Sample below, Sample above) {
    return height(above) - height(below) > work.level / 2;
  }

  private double height(Sample sample) {
    return Double.isNaN(objective.at(sample)) ? Double.POSITIVE_INFINITY : sample.chi2();
  }

  private double[] with(double[] point, int parameter, double value) {
    return work.bounds.clamp(Vectors.of(point.length, i -> i == parameter ? value : point[i]));
  }
}
