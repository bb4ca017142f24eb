package org.jiterate.engine;

import java.util.Arrays;

/**
 * The method of Nelder and Mead, with Gao and Han's coefficients for many dimensions. A simplex can
 * collapse short of the minimum, so it is built anew until that gains nothing.
 */
public final class Simplex {
  private static final int MAX_EDGE_TRIES = 20;

  private final Settings settings;
  private final Objective objective;
  private final int size;
  private final double[][] vertices;
  private final double[] heights;
  private final double[] edges;
  private final double[] errors;
  private double spread = Double.NaN;

  private Simplex(Problem problem, Settings settings) {
    this.settings = settings;
    objective = new Objective(problem, settings.maxCalls());
    size = problem.size();
    vertices = new double[size + 1][];
    heights = new double[size + 1];
    edges = problem.internalSteps();
    errors = edges.clone();
  }

  /** Minimises until FCN differs over the simplex by less than tolerance · errorDef. */
  public static Fit run(Problem problem, Settings settings, double tolerance) {
    Simplex simplex = new Simplex(problem, settings);
    Status status;
    try {
      status = simplex.minimise(problem.interiorPoint(), tolerance * settings.errorDef());
    } catch (OutOfCallsException e) {
      status = Status.OUT_OF_CALLS;
    }
    Objective objective = simplex.objective;
    Outcome outcome = new Outcome(status, objective.lowest(), simplex.spread, objective.calls());
    return Fit.of(problem, objective.lowestPoint(), simplex.errors, null, outcome);
  }

  private Status minimise(double[] start, double tolerance) {
    if (!Double.isFinite(objective.at(start))) {
      return Status.NOT_FINITE;
    }
    double before;
    double goal;
    int rounds = 0;
    do {
      before = objective.lowest();
      goal = Math.max(tolerance, 16 * settings.precision() * settings.magnitude(before));
      if (rounds > 0) {
        measureErrors();
      }
      build();
      // A simplex that straddles the minimum is level long before it is small.
      if (!contract(goal / (3 * size + 1))) {
        return Status.STALLED;
      }
    } while (++rounds < 2 || before - objective.lowest() > goal / 10);
    return Status.CONVERGED;
  }

  /** Finds how far each variable alone must go from the best point for FCN to rise by errorDef. */
  private void measureErrors() {
    double[] point = objective.lowestPoint();
    double value = objective.lowest();
    for (int i = 0; i < size; i++) {
      Chord chord =
          Chord.seek(objective, settings, point, value, i, errors[i], settings.errorDef());
      if (chord.sagitta() > 0) {
        errors[i] = chord.unit() * Math.sqrt(2 * settings.errorDef());
      }
    }
  }

  /** Surrounds the best point with edges along which FCN changes by about errorDef or more. */
  private void build() {
    vertices[size] = objective.lowestPoint();
    heights[size] = objective.lowest();
    for (int i = 0; i < size; i++) {
      double change = 0;
      for (int tries = 0; tries < MAX_EDGE_TRIES && change < settings.errorDef() / 4; tries++) {
        edges[i] = tries == 0 ? -Math.copySign(errors[i], edges[i]) : 3 * edges[i];
        vertices[i] = vertices[size].clone();
        vertices[i][i] += edges[i];
        heights[i] = heightAt(vertices[i]);
        change = Math.abs(heights[i] - heights[size]);
      }
    }
  }

  /** Moves the simplex until it is level, or returns false if it runs away. */
  private boolean contract(double goal) {
    while (true) {
      int lowest = 0;
      int highest = 0;
      for (int i = 1; i <= size; i++) {
        lowest = heights[i] < heights[lowest] ? i : lowest;
        highest = heights[i] > heights[highest] ? i : highest;
      }
      spread = heights[highest] - heights[lowest];
      if (spread <= goal || Arrays.equals(vertices[lowest], vertices[highest])) {
        return true;
      }
      if (Problem.isRunaway(vertices[lowest])) {
        return false;
      }
      move(lowest, highest);
    }
  }

  private void move(int lowest, int highest) {
    double dimensions = Math.max(2, size);
    double[] centre = new double[size];
    double secondHighest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i <= size; i++) {
      if (i != highest) {
        Matrices.add(centre, 1.0 / size, vertices[i]);
        secondHighest = Math.max(secondHighest, heights[i]);
      }
    }
    double[] worst = vertices[highest];
    double reflected = tryVertex(highest, between(centre, worst, -1));
    if (reflected < heights[lowest]) {
      tryVertex(highest, between(centre, worst, -1 - 2 / dimensions));
    } else if (reflected >= secondHighest) {
      double before = heights[highest];
      double[] nearer = between(centre, vertices[highest], 0.75 - 0.5 / dimensions);
      if (tryVertex(highest, nearer) >= before) {
        shrink(lowest, 1 - 1 / dimensions);
      }
    }
  }

  /** Returns FCN at the point, which replaces the vertex if it is lower. */
  private double tryVertex(int vertex, double[] point) {
    double height = heightAt(point);
    if (height < heights[vertex]) {
      vertices[vertex] = point;
      heights[vertex] = height;
    }
    return height;
  }

  private void shrink(int lowest, double factor) {
    for (int i = 0; i <= size; i++) {
      if (i != lowest) {
        vertices[i] = between(vertices[lowest], vertices[i], factor);
        heights[i] = heightAt(vertices[i]);
      }
    }
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
    return point;
  }

  private double heightAt(double[] point) {
    double height = objective.at(point);
    return Double.isFinite(height) ? height : Double.POSITIVE_INFINITY;
  }
}
