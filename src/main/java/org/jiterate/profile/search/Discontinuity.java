package org.jiterate.profile.search;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Bracket;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Sampler;

/**
 * A jump of x between two points, as at a pole or at an angle's cut: a rise that does not shrink
 * when its bracket is halved. Finding it costs no FCN call.
 */
final class Discontinuity {
  /** After this many halvings, a bracket is too narrow for any smooth x to dip in it. */
  private static final int NARROW = 20;

  private Discontinuity() {}

  /** Returns x just before a jump over the value halfway between those of two points, if any. */
  static OptionalDouble between(EndProblem problem, Sample lower, Sample higher) {
    Sampler sampler = problem.work().sampler;
    double start = problem.x(lower);
    double rise = problem.x(higher) - start;
    if (!Double.isFinite(rise)) {
      // Right on a pole, the sign of infinity says nothing about the way there.
      double[] near = Vectors.plus(higher.at(), Math.scalb(1.0, -NARROW), higher.stepTo(lower));
      return DoubleStream.of(problem.x(sampler.observe(near))).filter(x -> x < start).findAny();
    }
    double least = rise / 4 + problem.noiseMargin(higher);
    double plunge =
        start - Math.min(least, 100 * problem.reach(lower) + problem.noiseMargin(lower));
    Bracket bracket = new Bracket(lower, higher);
    while (!(problem.x(bracket.outside) - problem.x(bracket.inside) < least)) {
      // Right at a pole, rounding can blur the jump itself, but not the plunge before it.
      if (!bracket.isOpen() || (problem.x(bracket.inside) < plunge && bracket.halvings > NARROW)) {
        return OptionalDouble.of(problem.x(bracket.inside));
      }
      Sample half = sampler.observe(bracket.middle());
      bracket.narrow(half, problem.x(half) < start + rise / 2);
    }
    return OptionalDouble.empty();
  }
}
