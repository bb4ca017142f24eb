package org.jiterate.profile;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Finds the limits that an FCN keeps to itself, as in {@code if (x < 0) return 1e30}. No fit can
 * slide along such a wall, but it can along a limit, so each one found becomes a limit.
 *
 * <p>A wall is a rise of more than half the level within a thickness δ, which may be that of the
 * last bit, before which F changes by less than the level over 1000δ, and by a 1000th of that over
 * the last δ. The edge of a plateau fails this test, since its rise fades only gradually.
 */
final class WallSearch {
  /** Enough to reach the last bit, even from far out on a plateau. */
  private static final int MAX_BISECTIONS = 110;

  private static final double THINNESS = 1000;

  /** A rise is passed over if the next half of the bracket rises this many times as much. */
  private static final double DWARFS = 1e4;

  /** A wall is looked for again at this many places, this share of an error away. */
  private static final int OTHER_PLACES = 6;

  private static final double ELSEWHERE = 0.03;

  private final Workspace work;
  private final Lagrangian objective;
  private final Sample from;

  WallSearch(Workspace work, Lagrangian objective, Sample from) {
    this.work = work;
    this.objective = objective;
    this.from = from;
  }

  /** Looks for walls on the way to a point, and returns a sample within the new limits if any. */
  Optional<Sample> toward(Sample beyond) {
    List<Sample> alone =
        work.sampler.at(
            IntStream.range(0, work.size)
                .mapToObj(i -> with(from.at(), i, past(beyond, i)))
                .toList());
    boolean found = false;
    for (int i = 0; i < work.size; i++) {
      if (isStep(from, alone.get(i))) {
        found |= locate(i, alone.get(i));
      }
    }
    return found
        ? Optional.of(work.sampler.at(work.bounds().clamp(from.at().clone())))
        : Optional.empty();
  }

  /** Goes a little farther, since a point that is just past a steep wall is not high yet. */
  private double past(Sample beyond, int parameter) {
    double change = beyond.at()[parameter] - from.at()[parameter];
    return beyond.at()[parameter]
        + Math.signum(change) * work.scale(from.at(), parameter) / THINNESS;
  }

  private boolean locate(int parameter, Sample beyond) {
    Sample inside = from;
    Sample outside = beyond;
    for (int i = 0; i < MAX_BISECTIONS; i++) {
      double middle = (inside.at()[parameter] + outside.at()[parameter]) / 2;
      if (middle == inside.at()[parameter] || middle == outside.at()[parameter]) {
        break;
      }
      Sample sample = work.sampler.at(with(from.at(), parameter, middle));
      double first = height(sample) - height(inside);
      // The first step is the wall's foot, unless it is a smooth rise that the wall dwarfs.
      if (isStep(inside, sample) && !(height(outside) - height(sample) > DWARFS * first)) {
        outside = sample;
      } else if (isStep(sample, outside)) {
        inside = sample;
      } else {
        break;
      }
    }
    double thickness = outside.at()[parameter] - inside.at()[parameter];
    double foot = inside.at()[parameter] - 3 * thickness;
    boolean isJump =
        height(outside) - height(inside) > THINNESS * work.level
            && Math.abs(thickness)
                <= 2 * Math.ulp(Math.abs(foot) + work.startMetric.errors[parameter]);
    boolean isWall =
        (isJump || isPenalty(parameter, foot, thickness))
            && isCalmBefore(parameter, foot, thickness)
            && standsElsewhere(parameter, foot, thickness);
    if (isWall) {
      work.add(new Wall(parameter, foot, thickness > 0));
    }
    return isWall;
  }

  /**
   * A penalty sets in at a point, and leaves the observable alone. The edge of a plateau fades away
   * exponentially, and whatever depends on its parameter changes with it.
   */
  private boolean isPenalty(int parameter, double foot, double thickness) {
    List<Sample> line =
        work.sampler.at(
            DoubleStream.of(-2, -1, 0, 4, 12)
                .mapToObj(t -> with(from.at(), parameter, foot + t * thickness))
                .toList());
    double bend = height(line.get(0)) - 2 * height(line.get(1)) + height(line.get(2));
    double ofX =
        objective.at(line.get(3))
            - height(line.get(3))
            - objective.at(line.get(2))
            + height(line.get(2));
    double noise = Noise.margin(work.noise(objective, from), Math.sqrt(6));
    return Math.abs(bend) < 4 * work.level / (THINNESS * THINNESS) + noise
        && Math.abs(ofX) < 10 * work.level / THINNESS + noise
        && height(line.get(4)) - height(line.get(2)) < THINNESS * work.level;
  }

  private boolean isCalmBefore(int parameter, double foot, double thickness) {
    List<Sample> line =
        work.sampler.at(
            List.of(
                with(from.at(), parameter, foot),
                with(from.at(), parameter, foot - thickness),
                with(from.at(), parameter, foot - THINNESS * thickness)));
    double base = objective.at(line.get(0));
    double noise = Noise.margin(work.noise(objective, from));
    return line.get(2).at()[parameter] == foot - THINNESS * thickness
        && Math.abs(objective.at(line.get(1)) - base) < work.level / THINNESS + noise
        && Math.abs(objective.at(line.get(2)) - base) < work.level;
  }

  /** Returns whether the wall is at the same value when the other parameters change. */
  private boolean standsElsewhere(int parameter, double foot, double thickness) {
    boolean seen = false;
    for (int tries = 0; tries < OTHER_PLACES; tries++) {
      double[] shares = Vectors.mixture(work.size, tries / 2);
      double[] point = from.at().clone();
      for (int i = 0; i < point.length; i++) {
        point[i] +=
            (tries % 2 == 0 ? ELSEWHERE : -ELSEWHERE) * shares[i] * work.scale(from.at(), i);
      }
      List<Sample> across =
          work.sampler.at(
              List.of(
                  with(point, parameter, foot - thickness),
                  with(point, parameter, foot),
                  with(point, parameter, foot + 5 * thickness)));
      // Another wall may be in the way, and hide this one.
      if (height(across.get(1)) < THINNESS * THINNESS * work.level) {
        if (isStep(across.get(0), across.get(1)) || !isStep(across.get(1), across.get(2))) {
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
    double[] changed = point.clone();
    changed[parameter] = value;
    return work.bounds().clamp(changed);
  }
}
