package org.jiterate.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cusps and walls that pass through a point, and the directions that run along them all. */
final class Creases {
  /** Cusps are sought with chords of this sagitta, in units of errorDef, unless FCN is noisy. */
  static final double SAGITTA = 1e-3;

  /** Two variables cross the same cusp if more than this share of its rise cancels between them. */
  private static final double SHARED = 0.05;

  /** Cusps are compared this close to the point, as a share of their length. */
  private static final double CLOSE = 0.1;

  /** The cusps on which a variable is to be held, one for each. */
  final List<Cusp> cusps = new ArrayList<>();

  final List<Wall> walls = new ArrayList<>();

  /** For each variable, the direction in which it moves without leaving the cusps. */
  final double[][] tangents;

  /** The internal errors, improved along the axes that are smooth. */
  final double[] steps;

  /** The point, moved onto the cusps and up to the walls. */
  final double[] point;

  private final Objective objective;
  private double value;
  private boolean slantedWall;

  /** Looks along each axis with a chord of this sagitta. */
  Creases(
      Objective objective,
      Settings settings,
      double[] start,
      double valueThere,
      double[] errors,
      double sagitta) {
    this.objective = objective;
    point = start.clone();
    value = valueThere;
    steps = errors.clone();
    tangents = Matrices.identity(point.length);
    for (int i = 0; i < point.length; i++) {
      double first = steps[i] * Math.sqrt(SAGITTA);
      Optional<Wall> wall = Wall.seek(objective, point, value, i, first);
      if (wall.isPresent()) {
        add(wall.get());
        continue;
      }
      Chord chord = Chord.seek(objective, settings, point, value, i, first, sagitta);
      if (chord.sagitta() > 0) {
        Optional<Cusp> cusp = Cusp.seek(objective, point, value, i, chord);
        cusp.ifPresent(this::add);
        steps[i] = cusp.isPresent() ? steps[i] : chord.unit() * Math.sqrt(2 * settings.errorDef());
      }
    }
  }

  double value() {
    return value;
  }

  /** Returns whether there is anything to hold, and a way along it. */
  boolean canBeFollowed() {
    return !slantedWall && !(cusps.isEmpty() && walls.isEmpty());
  }

  /** Returns whether one wall blocks two variables. Its direction cannot be measured from FCN. */
  boolean hasSlantedWall() {
    return slantedWall;
  }

  int[] freeVariables() {
    return IntStream.range(0, point.length)
        .filter(i -> cusps.stream().noneMatch(cusp -> cusp.axis() == i))
        .filter(i -> walls.stream().noneMatch(wall -> wall.axis() == i))
        .toArray();
  }

  /** Returns the point on the cusps at which the free variables have these values. */
  double[] follow(double[] free) {
    double[] moved = free.clone();
    for (Cusp cusp : cusps) {
      for (int i = 0; i < moved.length; i++) {
        moved[cusp.axis()] += tangents[i][cusp.axis()] * (free[i] - point[i]);
      }
    }
    return moved;
  }

  private void add(Wall wall) {
    point[wall.axis()] += wall.offset();
    value = wall.value();
    for (Wall other : walls) {
      double[] clear = point.clone();
      clear[other.axis()] += other.inwards();
      slantedWall |= !(wall.height(objective, clear) > wall.height(objective, point) / 2);
    }
    walls.add(wall);
  }

  /**
   * Holds the variable, unless its cusp is a slanted one that is held already. Then the two rises
   * cancel at one of two corners, and that corner lies along the cusp.
   */
  private void add(Cusp cusp) {
    point[cusp.axis()] += cusp.offset();
    value = cusp.value();
    boolean turned = false;
    for (Cusp other : cusps) {
      double rise =
          CLOSE * Math.min(cusp.weight() * cusp.length(), other.weight() * other.length());
      double own = rise / cusp.weight();
      double theirs = rise / other.weight();
      double[] side = point.clone();
      side[cusp.axis()] += own;
      double base = value + cusp.rise(own);
      double ahead = objective.shifted(side, other.axis(), theirs) - base - other.rise(theirs);
      double behind = objective.shifted(side, other.axis(), -theirs) - base - other.rise(-theirs);
      double share = -(ahead + behind) / (2 * rise);
      if (share > SHARED) {
        tangents[cusp.axis()][other.axis()] = Math.copySign(share * theirs / own, behind - ahead);
        turned = true;
      }
    }
    if (!turned) {
      cusps.add(cusp);
    }
  }
}
