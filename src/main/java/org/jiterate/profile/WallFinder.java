package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Finds the limits that an FCN keeps to itself, as in {@code if (x < 0) return 1e30}. No fit can
 * slide along such a wall, but it can along a limit, so each one found is added to the box.
 */
final class WallFinder {
  /** How far to look along each parameter, in its errors. */
  private static final double[] DISTANCES = {1e-4, 1e-2, 1, 100};

  /** A wall rises by the level in this share of the distance that the inside needs for it. */
  private static final double THINNEST = 3e-4;

  private static final int BISECTIONS = 52;

  private final Terrain terrain;
  private final Objective objective;
  private final Sample from;
  private final boolean jumpsOnly;
  private final double level;

  /**
   * Looks around a point; with {@code jumpsOnly}, a wall that is merely steep is left to the fit.
   */
  WallFinder(Terrain terrain, Objective objective, Sample from, boolean jumpsOnly) {
    this.terrain = terrain;
    this.objective = objective;
    this.from = from;
    this.jumpsOnly = jumpsOnly;
    level = terrain.level();
  }

  /** Returns whether a wall was found. */
  boolean find() {
    Landscape landscape = terrain.landscape();
    boolean found = false;
    for (int j = 0; j < DISTANCES.length && !found; j++) {
      List<double[]> points = new ArrayList<>();
      for (int i : landscape.variables) {
        double error =
            Math.max(
                Math.sqrt(level) * landscape.spreads[i],
                Math.abs(from.point[i] - landscape.centre[i]));
        points.add(with(from.point, i, from.point[i] + DISTANCES[j] * error));
        points.add(with(from.point, i, from.point[i] - DISTANCES[j] * error));
      }
      List<Sample> samples = terrain.sampler().at(points);
      for (int k = 0; k < samples.size(); k++) {
        int parameter = landscape.variables[k / 2];
        if (looksLikeWall(parameter, samples.get(k), samples.get(k ^ 1))) {
          found |= locate(parameter, samples.get(k).point[parameter]);
        }
      }
    }
    return found;
  }

  private boolean looksLikeWall(int parameter, Sample ahead, Sample behind) {
    double rise = height(ahead) - height(from);
    double lengths =
        (from.point[parameter] - behind.point[parameter])
            / (ahead.point[parameter] - from.point[parameter]);
    return rise > level
        && lengths > 0.1
        && rise * THINNEST > Math.abs(height(behind) - height(from));
  }

  private boolean locate(int parameter, double beyond) {
    double inside = from.point[parameter];
    double outside = beyond;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = inside + (outside - inside) / 2;
      if (height(from.point, parameter, middle) > height(from) + level) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    double thickness = outside - inside;
    double top = height(from.point, parameter, outside);
    double foot = height(from.point, parameter, inside);
    boolean jumps = top - foot > level / 2;
    for (int i = 0; !jumps && !jumpsOnly && i < BISECTIONS; i++) {
      double next = height(from.point, parameter, outside - 2 * thickness);
      if (top - foot > level / 2 && foot - next < level / 100) {
        break;
      }
      foot = next;
      thickness *= 2;
    }
    Wall wall =
        new Wall(
            parameter, jumps ? inside : outside - 1.25 * thickness, beyond > from.point[parameter]);
    boolean real =
        (jumps || !jumpsOnly)
            && isCalmBefore(wall, thickness / (jumps ? 1e-6 : THINNEST))
            && standsElsewhere(wall, thickness);
    if (real) {
      terrain.box().add(wall);
    }
    return real;
  }

  /** A logarithm, in FCN or in the observable, runs off to infinity before its wall. */
  private boolean isCalmBefore(Wall wall, double depth) {
    Sample foot = terrain.sampler().at(with(from.point, wall.parameter(), wall.value()));
    Sample before = terrain.sampler().at(with(from.point, wall.parameter(), wall.value() - depth));
    double ofChi2 = before.chi2() - foot.chi2();
    return before.point[wall.parameter()] == wall.value() - depth
        && Math.abs(ofChi2) < level
        && Math.abs(objective.at(before) - objective.at(foot) - ofChi2) < level;
  }

  /** Returns whether the wall is at the same value when the other parameters change. */
  private boolean standsElsewhere(Wall wall, double thickness) {
    Landscape landscape = terrain.landscape();
    Random random = new Random(1);
    for (int tries = 0; tries < 8; tries++) {
      double[] step =
          landscape.displacement(Vectors.randomDirection(landscape.axes.length, random));
      double[] point = terrain.box().move(from.point, step, Math.sqrt(level) / 10);
      double foot = height(point, wall.parameter(), wall.value());
      // Another wall may be in the way.
      if (Double.isFinite(foot) && foot < height(from) + 1e6 * level) {
        double before = height(point, wall.parameter(), wall.value() - thickness);
        double after = height(point, wall.parameter(), wall.value() + 2 * thickness);
        return Math.abs(foot - before) < level / 10 && after - foot > level / 2;
      }
    }
    return false;
  }

  private double height(double[] point, int parameter, double value) {
    return height(terrain.sampler().at(with(point, parameter, value)));
  }

  private double height(Sample sample) {
    return Double.isNaN(objective.at(sample)) ? Double.POSITIVE_INFINITY : sample.chi2();
  }

  private double[] with(double[] point, int parameter, double value) {
    double[] changed = point.clone();
    changed[parameter] = value;
    return terrain.box().clamped(changed);
  }
}
