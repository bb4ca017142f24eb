package org.jiterate.numeric;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The search along one direction for the distance at which a rise reaches a goal. It asks for one
 * distance at a time, so that many searches can share each batch of FCN calls.
 */
public final class RaySearch {
  /** Enough to grow over 20 decades and then bisect to the last bit. */
  private static final int MAX_TRIES = 80;

  /** A power law is found in fewer tries; after these, every other one is a bisection. */
  private static final int TRIES_BEFORE_BISECTION = 6;

  /** Keeps a nearly level start from sending the next try absurdly far. */
  private static final double LARGEST_GROWTH = 10;

  /** The factor by which the distance changes while only one side of the goal is known. */
  private static final double BLIND_FACTOR = 4;

  /**
   * How a search stands. Unless it is {@code REACHED}, it ends on the last point below the goal.
   */
  public enum End {
    SEARCHING,
    /** The rise is within the tolerance of the goal. */
    REACHED,
    /** A limit came first. */
    AT_LIMIT,
    /** The rise jumps over the goal. */
    JUMP,
    /** The function stops being finite first. */
    UNDEFINED,
    /** The rise stays below the goal as far as the search may go. */
    LEVEL
  }

  /**
   * What to look for.
   *
   * @param rise the rise to reach, which is positive
   * @param tolerance by how much it may be missed
   * @param firstDistance where to look first
   * @param farthest the distance beyond which the ray counts as level
   * @param narrowest the relative width of a bracket that counts as a jump
   */
  public record Goal(
      double rise, double tolerance, double firstDistance, double farthest, double narrowest) {}

  private final Goal goal;
  private final double limit;
  private End end;
  private double distance;
  private double rise;
  private double below;
  private double riseBelow;
  private double above = Double.POSITIVE_INFINITY;
  private boolean undefinedAbove;
  private double lastDistance = Double.NaN;
  private double lastRise = Double.NaN;
  private double lowestRise;
  private int tries;

  /** Starts a search along a direction that meets a limit at this distance, or never. */
  public RaySearch(Goal goal, double limit) {
    this.goal = goal;
    this.limit = limit;
    distance = Math.min(goal.firstDistance, limit);
    end = limit > 0 ? End.SEARCHING : End.AT_LIMIT;
  }

  /**
   * Runs searches to their ends, side by side.
   *
   * @param risesOf takes the indices of the searches that go on, and gives the rise of each at its
   *     {@link #distance()}
   */
  public static void runAll(List<RaySearch> searches, Function<int[], double[]> risesOf) {
    while (true) {
      int[] open = Vectors.where(searches.size(), i -> searches.get(i).end == End.SEARCHING);
      if (open.length == 0) {
        return;
      }
      double[] rises = risesOf.apply(open);
      for (int k = 0; k < open.length; k++) {
        searches.get(open[k]).accept(rises[k]);
      }
    }
  }

  /** Searches for a rise of χ² from the origin along each of {@code count} directions. */
  public static List<RaySearch> along(
      Chi2Function chi2, Evaluation origin, int count, IntFunction<double[]> direction, Goal goal) {
    List<RaySearch> searches =
        IntStream.range(0, count)
            .mapToObj(
                i -> new RaySearch(goal, chi2.bounds().reach(origin.at(), direction.apply(i))))
            .toList();
    runAll(
        searches,
        open ->
            chi2.rises(
                origin,
                open.length,
                k ->
                    Vectors.plus(
                        origin.at(), searches.get(open[k]).distance, direction.apply(open[k]))));
    return searches;
  }

  /** Returns how the search stands. */
  public End end() {
    return end;
  }

  /** Returns the distance to try next or, once the search has ended, the answer. */
  public double distance() {
    return distance;
  }

  /** Returns the rise at the distance at which the search ended. */
  public double rise() {
    return rise;
  }

  /** Returns the lowest rise met, which is below 0 if the origin is not the lowest point. */
  public double lowestRise() {
    return lowestRise;
  }

  /** Takes the rise at {@link #distance()}. */
  public void accept(double measured) {
    tries++;
    rise = measured;
    lowestRise = rise < lowestRise ? rise : lowestRise;
    if (Math.abs(rise - goal.rise) <= goal.tolerance) {
      end = End.REACHED;
      return;
    }
    if (Double.isFinite(rise) && rise < goal.rise) {
      below = distance;
      riseBelow = rise;
    } else {
      above = distance;
      undefinedAbove = !Double.isFinite(rise);
    }
    double farthest = Math.min(limit, goal.farthest);
    if (below >= farthest || above - below < goal.narrowest * below || tries == MAX_TRIES) {
      endBelowTheGoal();
    } else {
      double next = next();
      lastDistance = distance;
      lastRise = rise;
      distance = Math.min(next, farthest);
    }
  }

  private void endBelowTheGoal() {
    distance = below;
    rise = riseBelow;
    if (Double.isFinite(above)) {
      end = undefinedAbove ? End.UNDEFINED : End.JUMP;
    } else {
      end = below >= limit ? End.AT_LIMIT : End.LEVEL;
    }
  }

  /** Follows the power law through the last two points, while that stays inside the bracket. */
  private double next() {
    double power = Math.log(rise / lastRise) / Math.log(distance / lastDistance);
    double factor = Math.pow(goal.rise / rise, 1 / (power > 0 ? power : 2));
    double guess = distance * Math.min(factor, LARGEST_GROWTH);
    if ((tries <= TRIES_BEFORE_BISECTION || tries % 2 == 0) && guess > below && guess < above) {
      return guess;
    }
    if (below == 0) {
      return above / BLIND_FACTOR;
    }
    return Double.isInfinite(above) ? BLIND_FACTOR * below : Math.sqrt(below * above);
  }
}
