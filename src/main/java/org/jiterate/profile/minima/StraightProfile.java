package org.jiterate.profile.minima;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ProfileStart;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Sampler;

/**
 * Tells, for the price of one gradient, whether a parameter's profile is the straight line that the
 * Hessian gives for it, and χ² a plain bowl along that line. A descent from its end can then only
 * come back. Most profiles of a large fit are such, and the fits that would follow them cost n³
 * operations a gradient.
 */
final class StraightProfile {
  /** The end may miss the level, and be above the profile, by this share of the level. */
  private static final double NEAR_LEVEL = 0.1;

  /** The line may be this many times as long or as short as the parabola says. */
  private static final double LENGTH_RANGE = 4;

  /** The step of the gradient, as a share of the parabola's length. */
  private static final double STEP = 0.01;

  private static final double[] ON_THE_WAY = {0.25, 0.5, 0.75};

  private final Sampler sampler;
  private final ProfileStart start;
  private final double level;

  /** The line's z, a unit vector, and its change of the parameters. */
  private final double[] direction;

  private final double[] line;

  /** Takes the line on which one parameter rises, or for a negative sign falls, most cheaply. */
  StraightProfile(Sampler sampler, ProfileStart start, double level, int parameter, double sign) {
    this.sampler = sampler;
    this.start = start;
    this.level = level;
    direction = Vectors.scaled(sign, Vectors.normalised(Vectors.across(start.axes(), parameter)));
    line = Vectors.combine(direction, start.axes());
  }

  /** Returns whether the profile follows the line up to the level, and is convex. */
  boolean holds() {
    double parabola = Math.sqrt(level);
    RaySearch ray =
        new RaySearch(
            new RaySearch.Goal(
                level, NEAR_LEVEL * level, parabola, LENGTH_RANGE * parabola, NEAR_LEVEL),
            start.space().bounds().reach(start.centre(), line));
    while (ray.end() == RaySearch.End.SEARCHING && ray.distance() > parabola / LENGTH_RANGE) {
      double length = ray.distance();
      Sample end = sampler.at(at(length));
      if (Math.abs(end.chi2() - level) <= NEAR_LEVEL * level) {
        return isConvexUpTo(length, end)
            && slopes(end).filter(g -> isOnProfile(g, length, end)).isPresent();
      }
      ray.accept(end.chi2());
    }
    return false;
  }

  private boolean isConvexUpTo(double length, Sample end) {
    List<Sample> between =
        sampler.at(Arrays.stream(ON_THE_WAY).mapToObj(share -> at(share * length)).toList());
    double[] heights =
        DoubleStream.concat(between.stream().mapToDouble(Sample::chi2), DoubleStream.of(end.chi2()))
            .toArray();
    double lastHeight = 0;
    double lastRise = 0;
    for (double height : heights) {
      if (!(height - lastHeight > lastRise)) {
        return false;
      }
      lastRise = height - lastHeight;
      lastHeight = height;
    }
    return true;
  }

  /** Returns the gradient of χ² in z, unless a limit is too near for its steps. */
  private Optional<double[]> slopes(Sample end) {
    double step = STEP * Math.sqrt(level);
    List<double[]> points =
        Arrays.stream(start.axes()).map(axis -> Vectors.plus(end.at(), step, axis)).toList();
    if (!points.stream().allMatch(start.space().bounds()::contains)) {
      return Optional.empty();
    }
    return Optional.of(
        sampler.at(points).stream()
            .mapToDouble(point -> (point.chi2() - end.chi2()) / step - step)
            .toArray());
  }

  /** χ² must go on rising, and the other parameters must be able to give little of it back. */
  private boolean isOnProfile(double[] slopes, double length, Sample end) {
    double outward = Vectors.dot(slopes, direction);
    double fall = (Vectors.dot(slopes, slopes) - outward * outward) / 4;
    return outward * length > end.chi2() && fall < NEAR_LEVEL * level;
  }

  private double[] at(double length) {
    return start.space().bounds().clamp(Vectors.plus(start.centre(), length, line));
  }
}
