package org.jiterate.profile.judge;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Rays;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * Accepts a status only on evidence that it gathers itself. It is told the point and the metric
 * that are claimed, and nothing of how the search came there. {@link MinimumEvidence} hears the
 * claim that F has a minimum.
 */
public record Judge(EndProblem problem, Workspace work) {
  /** The noise may be this share of the level, and less where the profile is flat. */
  private static final double MOST_NOISE = 0.04;

  /** At an extreme, no change of one parameter by these shares of its scale raises x… */
  private static final double[] PROBES = {1e-3, -1e-3, 0.1, -0.1};

  /** …by more than this share of its range. */
  private static final double STATIONARY = 1e-5;

  /** A profile that seems this many times as steep as a parabola is the side of a narrow valley. */
  private static final double STEEPEST = 1e8;

  /** So is one of this steepness, this many errors out, if the straight way there is barred. */
  private static final double STEEP_AND_FAR = 30;

  /** A parameter within this share of the greatest exponent makes FCN's products overflow. */
  private static final double NEAR_OVERFLOW = 0.03;

  /** Prepares to hear claims about one end. */
  public Judge(EndProblem problem) {
    this(problem, problem.work());
  }

  /** Returns whether σ ≤ 0.04·r²/level for the noise σ of F and the resolution r. */
  public static boolean isAboveNoise(Lagrangian objective, Sample sample) {
    Workspace work = objective.work();
    return objective.noise(sample) <= MOST_NOISE * work.resolution * work.resolution / work.level;
  }

  /** Hears the claim that the profile crosses the level here, and does not only tend to it. */
  public Outcome ofCrossing(Lagrangian objective, Sample sample, double slope) {
    double steepness = slope * problem.reach(sample) / (2 * work.level);
    double[] halfway =
        work.moved(sample.at(), 0.5, Vectors.minus(work.start.centre(), sample.at()));
    boolean isFar = work.travel(sample) > STEEP_AND_FAR;
    if (steepness > STEEPEST
        || (steepness > STEEP_AND_FAR && isFar && !(problem.gap(work.sampler.at(halfway)) >= 0))) {
      return Outcome.NO_PROGRESS;
    }
    if (!(steepness > Workspace.FINEST)) {
      return Outcome.TOO_FLAT;
    }
    return isAboveNoise(objective, sample) ? Outcome.FOUND : Outcome.TOO_NOISY;
  }

  /**
   * Hears the claim that x can rise no farther though χ² is below the level. No single parameter
   * may raise x, whatever χ² says. Unless a declared limit stops x on a parabola, rays are followed
   * up to the level too; their witnesses can then contradict the claim.
   */
  public Optional<Outcome> ofExtremum(Sample claim) {
    double noise = problem.noiseMargin(claim);
    double gain = 0;
    boolean isHeld = false;
    for (int i = 0; i < work.size; i++) {
      if (overflows(claim, i)) {
        return Optional.of(Outcome.UNBOUNDED);
      }
      for (double share : PROBES) {
        double change = change(claim, i, share * work.scale(claim.at(), i));
        // A long step may reach another hill, so x must rise on the way too.
        if (change > gain
            && change(claim, i, share / 10 * work.scale(claim.at(), i)) > change / 200 - noise) {
          gain = change;
        }
        isHeld |= work.bounds.isOn(claim.at(), i) && change < -noise;
      }
    }
    double range = problem.reach(claim);
    if (!(isHeld && gain <= noise && work.start.quality().accurate())) {
      for (Sample sample : Rays.toLevel(work, claim)) {
        range =
            Math.max(range, problem.gap(sample) >= 0 ? problem.x(claim) - problem.x(sample) : 0);
      }
    }
    return gain <= STATIONARY * range + noise
        ? Optional.of(isHeld ? Outcome.AT_LIMIT : Outcome.AT_EXTREMUM)
        : Optional.empty();
  }

  /**
   * Returns whether x still rises with a parameter p, on a plateau that ends where 10ᵖ or eᵖ
   * overflows.
   */
  private boolean overflows(Sample claim, int i) {
    double size = Math.abs(claim.at()[i]);
    double[] halved = work.moved(claim.at(), i, -claim.at()[i] / 2);
    return work.bounds.distanceToLimit(claim.at(), i) < PROBES[0] * size
        && work.start.space().bounds().distanceToLimit(claim.at(), i) > PROBES[0] * size
        && DoubleStream.of(Math.log10(Double.MAX_VALUE), Math.log(Double.MAX_VALUE))
            .anyMatch(exponent -> Math.abs(size / exponent - 1) < NEAR_OVERFLOW)
        && -change(claim, i, -PROBES[0] * claim.at()[i]) > STATIONARY * problem.reach(claim)
        && Math.abs(work.sampler.at(halved).chi2() - claim.chi2())
            < work.smoothTolerance() + Noise.margin(work.chi2.noise(claim));
  }

  /** Returns the change of x with one parameter, for which FCN is not called. */
  private double change(Sample from, int parameter, double step) {
    return problem.x(work.sampler.observe(work.moved(from.at(), parameter, step)))
        - problem.x(from);
  }

  /** Returns the witnesses that contradict an end by more than its tolerance, farthest first. */
  public List<Sample> witnessesBeyond(ProfilePoint end) {
    Sample claim = end.sample();
    double inChi2 =
        MinimumEvidence.REFUTES * work.smoothTolerance() + Noise.margin(work.chi2.noise(claim));
    double margin =
        end.outcome() == Outcome.FOUND
            ? 2 * inChi2 / problem.slopeAt(end)
            : STATIONARY * problem.reach(claim);
    double least = problem.x(claim) + margin + problem.noiseMargin(claim);
    return work.sampler.witnesses.stream()
        .filter(witness -> problem.x(witness) > least && work.bounds.contains(witness.at()))
        .sorted(Comparator.comparingDouble(witness -> -problem.x(witness)))
        .toList();
  }
}
