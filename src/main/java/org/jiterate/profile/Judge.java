package org.jiterate.profile;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Accepts a status only on evidence that it gathers itself. It is told the point and the metric
 * that are claimed, and nothing of how the search came there.
 */
final class Judge {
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

  private final Workspace work;

  /**
   * What became of a claim. It stands if both parts are empty.
   *
   * @param lower a point that refutes it
   * @param failure why it could not be confirmed
   */
  record Verdict(Optional<LocalModel> lower, Optional<Failure> failure) {
    static final Verdict STANDS = new Verdict(Optional.empty(), Optional.empty());

    static Verdict refutedBy(LocalModel lower) {
      return new Verdict(Optional.of(lower), Optional.empty());
    }
  }

  Judge(Workspace work) {
    this.work = work;
  }

  /**
   * Hears the claim that the profile crosses the level here, and does not only tend to it.
   *
   * @param resolution half of the profile's slope times the distance of x from the minimum
   */
  Optional<Failure> ofCrossing(Lagrangian objective, Sample sample, double resolution) {
    if (!(resolution > Workspace.FINEST * work.level)) {
      return Optional.of(Failure.TOO_FLAT);
    }
    if (resolution > STEEPEST * work.level
        || (resolution > STEEP_AND_FAR * work.level && isFarAlongABend(sample))) {
      return Optional.of(Failure.NO_PROGRESS);
    }
    return isAboveNoise(objective, sample) ? Optional.empty() : Optional.of(Failure.TOO_NOISY);
  }

  /** There a valley is so narrow that no matrix tells its side from its end. */
  private boolean isFarAlongABend(Sample sample) {
    double[] back = Vectors.plus(work.start.centre(), -1, sample.at());
    return IntStream.range(0, work.size).anyMatch(i -> work.travel(sample.at(), i) > STEEP_AND_FAR)
        && !(work.sampler.at(work.moved(sample.at(), 0.5, back)).chi2() <= work.level);
  }

  /** Returns whether σ ≤ 0.04·r²/level for the noise σ of F and the resolution r. */
  boolean isAboveNoise(Lagrangian objective, Sample sample) {
    return work.noise(objective, sample)
        <= MOST_NOISE * work.resolution() * work.resolution() / work.level;
  }

  /** Hears the claim that F has a minimum here. */
  Verdict ofMinimum(Lagrangian objective, LocalModel claim) {
    return new MinimumEvidence(work, objective, claim).run();
  }

  /**
   * Hears the claim that x can rise no farther though χ² is below the level. No single parameter
   * may raise x, whatever χ² says. Unless a declared limit stops x on a parabola, rays are followed
   * up to the level too; their witnesses can then contradict the claim.
   */
  Optional<Outcome> ofExtremum(EndProblem problem, Sample claim) {
    double gain = 0;
    boolean isHeld = false;
    for (int k = 0; k < PROBES.length * work.size; k++) {
      int i = k / PROBES.length;
      double step = PROBES[k % PROBES.length] * work.scale(claim.at(), i);
      double change = change(problem, claim, i, step);
      // A long step may reach another hill, so x must rise on the way too.
      boolean rises =
          change > gain
              && change(problem, claim, i, step / 10) > change / 200 - problem.noiseMargin(claim);
      gain = rises ? change : gain;
      isHeld |=
          work.bounds().distanceToLimit(claim.at(), i) == 0 && change < -problem.noiseMargin(claim);
    }
    double range = problem.reach(claim);
    if (work.walls().stream().anyMatch(wall -> overflowsAt(problem, claim, wall))) {
      return Optional.of(Outcome.UNBOUNDED);
    }
    if (!(isHeld && gain <= problem.noiseMargin(claim) && work.start.quality().accurate())) {
      for (Sample sample : Rays.toLevel(work, claim)) {
        range =
            problem.gap(sample) >= 0
                ? Math.max(range, problem.x(claim) - problem.x(sample))
                : range;
      }
    }
    return gain <= STATIONARY * range + problem.noiseMargin(claim)
        ? Optional.of(isHeld ? Outcome.AT_LIMIT : Outcome.AT_EXTREMUM)
        : Optional.empty();
  }

  /** Returns whether nothing but overflow stops a parameter with which x still rises. */
  private boolean overflowsAt(EndProblem problem, Sample claim, Wall wall) {
    int i = wall.parameter();
    return Math.abs(claim.at()[i] / wall.value() - 1) < PROBES[0]
        && wall.isOverflow(work.scale(claim.at(), i))
        && -change(problem, claim, i, -PROBES[0] * wall.value())
            > STATIONARY * problem.reach(claim);
  }

  /** Returns the change of x with one parameter, for which FCN is not called. */
  private double change(EndProblem problem, Sample from, int parameter, double step) {
    double[] point = work.moved(from.at(), step, Vectors.unit(work.size, parameter));
    return problem.x(work.sampler.observe(point)) - problem.x(from);
  }

  /** Returns the witnesses that contradict an end by more than its tolerance, farthest first. */
  List<Sample> witnessesBeyond(EndProblem problem, End end) {
    Sample claim = end.sample();
    double margin = problem.noiseMargin(claim);
    if (end.outcome() == Outcome.FOUND) {
      double ofChi2 = Noise.margin(work.noise(Lagrangian.CHI2, claim));
      margin += (2 * MinimumEvidence.REFUTES * work.smoothTolerance() + 2 * ofChi2) / end.slope();
    } else {
      margin += STATIONARY * problem.reach(claim);
    }
    double least = problem.x(claim) + margin;
    List<Sample> beyond =
        work.sampler.witnesses().stream()
            .filter(witness -> problem.x(witness) > least && work.bounds().contains(witness.at()))
            .toList();
    double most = beyond.stream().mapToDouble(problem::x).max().orElse(least);
    // Of those that are about equally good the first is best, since later ones lie far out on rays.
    double good = Double.isFinite(most) ? most - (most - least) / 100 : most;
    return beyond.stream()
        .sorted(Comparator.comparingDouble(witness -> -Math.min(good, problem.x(witness))))
        .toList();
  }
}
