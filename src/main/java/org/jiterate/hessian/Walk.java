package org.jiterate.hessian;

import java.util.Arrays;
import java.util.List;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** Walks along a ray from the minimum to where χ² has truly risen by a given amount. */
public final class Walk {
  private static final int MAX_TRIES = 60;

  /** A ray counts as level beyond this multiple of the parabola's distance. */
  private static final double FARTHEST = 1e6;

  /** How a walk ended. */
  public enum Ending {
    REACHED,
    AT_LIMIT,
    NOT_REACHED
  }

  private final double[] direction;
  private final double goal;
  private final double tolerance;
  private final double limit;
  private final double farthest;
  private double distance;
  private double rise = Double.NaN;
  private double below;
  private double riseBelow;
  private double above = Double.POSITIVE_INFINITY;
  private double riseAbove = Double.NaN;
  private int tries;
  private boolean ended;
  private Ending ending = Ending.NOT_REACHED;

  private Walk(double[] direction, double goal, double noise, double limit) {
    this.direction = direction;
    this.goal = goal;
    this.limit = limit;
    tolerance = Math.min(goal / 4, Math.max(1e-6 * goal, 2 * noise));
    farthest = Math.min(limit, FARTHEST * Math.sqrt(goal));
    distance = Math.min(limit, Math.sqrt(goal));
  }

  /** Walks each axis both ways, as walks 2k and 2k + 1, with one batch of calls for each try. */
  public static List<Walk> along(
      Chi2Function objective, Evaluation minimum, double[][] axes, double goal, double noise) {
    Walk[] walks = new Walk[2 * axes.length];
    for (int i = 0; i < walks.length; i++) {
      double[] direction = Vectors.scaled(i % 2 == 0 ? 1 : -1, axes[i / 2]);
      walks[i] =
          new Walk(direction, goal, noise, objective.bounds().reach(minimum.at(), direction));
    }
    for (Walk[] open = walks; open.length > 0; ) {
      Walk[] batch = open;
      double[] values =
          objective.values(
              batch.length, i -> Vectors.plus(minimum.at(), batch[i].distance, batch[i].direction));
      for (int i = 0; i < batch.length; i++) {
        batch[i].take(values[i] - minimum.value());
      }
      open = Arrays.stream(batch).filter(walk -> !walk.ended).toArray(Walk[]::new);
    }
    return List.of(walks);
  }

  /** Returns the displacement at which the walk ended. */
  public double[] displacement() {
    return Vectors.scaled(distance, direction);
  }

  /** Returns the signless z at which the walk ended. */
  public double distance() {
    return distance;
  }

  /** Returns the rise of χ² there. */
  public double rise() {
    return rise;
  }

  /** Returns how the walk ended. */
  public Ending ending() {
    return ending;
  }

  private void take(double measured) {
    rise = measured;
    if (Math.abs(rise - goal) <= tolerance) {
      end(Ending.REACHED);
      return;
    }
    if (rise < goal) {
      below = distance;
      riseBelow = rise;
    } else {
      above = distance;
      riseAbove = rise;
    }
    if (below >= farthest || ++tries >= MAX_TRIES || above - below < 1e-12 * below) {
      distance = below;
      rise = riseBelow;
      end(below >= limit ? Ending.AT_LIMIT : Ending.NOT_REACHED);
    } else {
      distance = Math.min(farthest, next());
    }
  }

  /** Interpolates √rise, which is straight for a parabola; every third try bisects to be safe. */
  private double next() {
    double rootBelow = Math.sqrt(Math.max(0, riseBelow));
    if (Double.isInfinite(above)) {
      double growth = Math.min(10, Math.sqrt(goal) / rootBelow);
      return below * (tries < 3 ? growth : Math.max(growth * growth, tries < 6 ? 1 : 2));
    }
    double share = (Math.sqrt(goal) - rootBelow) / (Math.sqrt(riseAbove) - rootBelow);
    if (Double.isNaN(share) || (tries > 3 && tries % 3 == 0)) {
      return below > 0 ? Math.sqrt(below * above) : above / 4;
    }
    return below + share * (above - below);
  }

  private void end(Ending how) {
    ended = true;
    ending = how;
  }
}
