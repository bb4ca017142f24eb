package org.jiterate.profile.fit;

import java.util.Arrays;
import java.util.List;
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

  /** The limit is put this many thicknesses before the rise. */
  private static final double FOOT = 3;

  /** A steep rise in one parameter; its thickness is negative if it is below the foot. */
  private record Candidate(int parameter, double foot, double thickness) {
    double valueAt(double thicknesses) {
      return foot + thicknesses * thickness;
    }
  }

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
    Candidate wall =
        new Candidate(parameter, bracket.inside.at()[parameter] - FOOT * thickness, thickness);
    boolean isJump =
        height(bracket.outside) - height(bracket.inside) > THINNESS * work.level
            && Math.abs(thickness)
                <= 2 * Math.ulp(Math.abs(wall.foot) + work.startMetric.errors[parameter]);
    if (!risesOutOfCalmGround(wall, isJump) || !standsElsewhere(wall)) {
      return false;
    }
    work.sampler.met(new Wall(parameter, wall.foot, thickness > 0));
    work.bounds = work.bounds.withLimit(parameter, wall.foot, thickness > 0);
    return true;
  }

  /** Returns whether F changes little before the wall, though not as little as on a plateau. */
  private boolean risesOutOfCalmGround(Candidate wall, boolean isJump) {
    double oneError = work.scale(from.at(), wall.parameter) / Math.abs(wall.thickness);
    List<Sample> line = across(wall, from.at(), 0, -1, -THINNESS, -THINNESS - oneError);
    double atFoot = objective.at(line.get(0));
    double justBefore = objective.at(line.get(1));
    double wellBefore = objective.at(line.get(2));
    double farBefore = objective.at(line.get(3));

    double slight = work.level / THINNESS + Noise.margin(objective.noise(from));
    boolean hasRoom = line.get(2).at()[wall.parameter] == wall.valueAt(-THINNESS);
    boolean isCalm =
        Math.abs(justBefore - atFoot) < slight && Math.abs(wellBefore - atFoot) < work.level;
    boolean isPlateau = Math.abs(farBefore - wellBefore) < slight;
    return hasRoom && isCalm && (isJump || !isPlateau);
  }

  /** Returns whether the wall is at the same value when the other parameters change. */
  private boolean standsElsewhere(Candidate wall) {
    boolean seen = false;
    for (int tries = 0; tries < OTHER_PLACES; tries++) {
      double[] shares =
          Vectors.scaled(
              tries % 2 == 0 ? ELSEWHERE : -ELSEWHERE, Vectors.mixture(work.size, tries / 2));
      double[] point =
          Vectors.of(work.size, i -> from.at()[i] + shares[i] * work.scale(from.at(), i));
      List<Sample> line = across(wall, point, -1, 0, FOOT + 2);
      Sample justBefore = line.get(0);
      Sample atFoot = line.get(1);
      Sample justPast = line.get(2);
      boolean isHiddenByAnotherWall = height(atFoot) >= THINNESS * THINNESS * work.level;
      if (!isHiddenByAnotherWall) {
        if (isStep(justBefore, atFoot) || !isStep(atFoot, justPast)) {
          return false;
        }
        seen = true;
      }
    }
    return seen;
  }

  /** Calls FCN with the wall's parameter at these numbers of thicknesses past its foot. */
  private List<Sample> across(Candidate wall, double[] point, double... thicknesses) {
    return work.sampler.at(
        Arrays.stream(thicknesses)
            .mapToObj(t -> with(point, wall.parameter, wall.valueAt(t)))
            .toList());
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
