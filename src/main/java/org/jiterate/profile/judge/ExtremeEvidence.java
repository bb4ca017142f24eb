package org.jiterate.profile.judge;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.numeric.Noise;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Rays;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * The evidence that x can rise no farther though χ² is below the level. No single parameter may
 * raise x, whatever χ² says. Unless a declared limit stops x on a parabola, rays are followed up to
 * the level too; their witnesses can then contradict the claim, as can those of a {@link WayOn}.
 */
final class ExtremeEvidence {
  /** At an extreme, no change of one parameter by these shares of its scale raises x… */
  private static final double[] PROBES = {1e-3, -1e-3, 0.1, -0.1};

  /** …by more than this share of its range. */
  private static final double STATIONARY = 1e-5;

  /** A parameter within this share of the greatest exponent makes FCN's products overflow. */
  private static final double NEAR_OVERFLOW = 0.03;

  private final EndProblem problem;
  private final Workspace work;
  private final Sample claim;

  ExtremeEvidence(EndProblem problem, Sample claim) {
    this.problem = problem;
    this.claim = claim;
    work = problem.work();
  }

  /** Returns how far beyond an extreme a witness may lie without contradicting it. */
  static double precision(EndProblem problem, Sample extreme) {
    return STATIONARY * problem.reach(extreme) + problem.noiseMargin(extreme);
  }

  Ruling ruling() {
    if (IntStream.range(0, work.size).anyMatch(this::overflows)) {
      return new Ruling.Confirmed(Outcome.UNBOUNDED, 0);
    }
    double noise = problem.noiseMargin(claim);
    double gain = 0;
    boolean isHeld = false;
    for (int i = 0; i < work.size; i++) {
      for (double share : PROBES) {
        double step = share * work.scale(claim.at(), i);
        double change = change(i, step);
        if (change > gain && risesOnTheWay(i, step, change)) {
          gain = change;
        }
        isHeld |= work.bounds.isOn(claim.at(), i) && change < -noise;
      }
    }
    boolean isPlainlyAtALimit = isHeld && gain <= noise && work.start.quality().accurate();
    double range = isPlainlyAtALimit ? problem.reach(claim) : rangeAlongRays();
    if (!(gain <= STATIONARY * range + noise)) {
      return new Ruling.Undecided(Outcome.NO_PROGRESS);
    }

    new WayOn(problem, claim).leaveWitnesses();
    return new Ruling.Confirmed(
        isHeld ? Outcome.AT_LIMIT : Outcome.AT_EXTREMUM, precision(problem, claim));
  }

  /** A long step may reach another hill. On this one, a tenth of it gains a hundredth or more. */
  private boolean risesOnTheWay(int parameter, double step, double gain) {
    return change(parameter, step / 10) > gain / 200 - problem.noiseMargin(claim);
  }

  private double rangeAlongRays() {
    return Rays.toLevel(work, claim).stream()
        .filter(end -> problem.gap(end) >= 0)
        .mapToDouble(end -> problem.x(claim) - problem.x(end))
        .reduce(problem.reach(claim), Math::max);
  }

  /**
   * Returns whether x still rises with a parameter p, on a plateau that ends where 10ᵖ or eᵖ
   * overflows.
   */
  private boolean overflows(int i) {
    double value = claim.at()[i];
    double near = PROBES[0] * Math.abs(value);
    boolean isAtAWall =
        work.bounds.distanceToLimit(claim.at(), i) < near
            && work.start.space().bounds().distanceToLimit(claim.at(), i) > near;
    boolean isGreatestExponent =
        DoubleStream.of(Math.log10(Double.MAX_VALUE), Math.log(Double.MAX_VALUE))
            .anyMatch(exponent -> Math.abs(Math.abs(value) / exponent - 1) < NEAR_OVERFLOW);
    if (!isAtAWall || !isGreatestExponent) {
      return false;
    }
    boolean stillRises = -change(i, -PROBES[0] * value) > STATIONARY * problem.reach(claim);
    Sample halved = work.sampler.at(work.moved(claim.at(), i, -value / 2));
    double noChange = work.smoothTolerance() + Noise.margin(work.chi2.noise(claim));
    return stillRises && Math.abs(halved.chi2() - claim.chi2()) < noChange;
  }

  /** Returns the change of x with one parameter, for which FCN is not called. */
  private double change(int parameter, double step) {
    return problem.x(work.sampler.observe(work.moved(claim.at(), parameter, step)))
        - problem.x(claim);
  }
}
