package org.jiterate.profile.judge;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/** The evidence that x grows without bound while χ² stays within the level. */
final class UnboundedEvidence {
  /** A change of χ² or x by less than this share of its range is none. */
  private static final double NEGLIGIBLE = 0.01;

  /** An endless ray has led this many errors away; a pole has raised x by its inverse at least. */
  private static final double FAR = Math.sqrt(1e9);

  /** A pole is approached in two strides, each of which leaves this share of the way. */
  private static final double STRIDE = 1e-3;

  /** The profile is level for good if χ² stands still while x grows by this factor. */
  private static final double RUNAWAY = 300;

  /** Fits far below the level are rough, and show χ² and x to this share only. */
  private static final double ROUGH = 0.03;

  private final EndProblem problem;
  private final Workspace work;

  UnboundedEvidence(EndProblem problem) {
    this.problem = problem;
    work = problem.work();
  }

  boolean isInfinite(Sample point) {
    return problem.x(point) == Double.POSITIVE_INFINITY && problem.gap(point) >= 0;
  }

  /**
   * At a pole or a logarithm, x gains as much in each decade of the approach as in the last, and
   * then drops or ends while χ² does not rise.
   */
  boolean diverges(Claim.Pole claim) {
    Sample last = claim.last();
    double[] back = Vectors.minus(claim.approach(), last.at());
    double near = problem.x(work.sampler.observe(work.moved(last.at(), STRIDE, back)));
    double far = problem.x(work.sampler.observe(claim.approach()));
    double linearReach =
        work.startMetric.errorOf(claim.start().gradient(problem.weights())) * Math.sqrt(work.level);
    double leastGain =
        Math.max((near - far) / 2, NEGLIGIBLE * problem.reach(last) + problem.noiseMargin(last));
    boolean chi2StopsIt = problem.gap(claim.past()) < 0;
    return !chi2StopsIt
        && problem.reach(last) > linearReach / FAR
        && problem.x(last) - near > leastGain;
  }

  /** One more step, far longer than the last, must leave χ² as it is and gain as much again. */
  boolean staysLevel(Claim.EndlessRay claim) {
    Sample last = claim.last();
    Sample beyond = work.sampler.at(claim.farther());
    double lastGain =
        Math.max(problem.x(last) - problem.x(claim.earlier()), problem.negligibleGain(last));
    double noRise = NEGLIGIBLE * problem.gap(last) + Noise.margin(work.chi2.noise(last));
    return work.travel(last) > FAR
        && beyond.chi2() - claim.earlier().chi2() <= noRise
        && problem.x(beyond) - problem.x(last) > lastGain;
  }

  boolean runsAway(Claim.Runaway claim) {
    Sample last = claim.last().sample();
    double reach = problem.reach(last);
    int[] far = Vectors.where(work.size, i -> work.travel(last.at(), i) > RUNAWAY);
    double[] ofX = claim.last().gradient(problem.weights());
    double[] way = problem.minimum().sample().stepTo(last);
    IntPredicate hasNoLimitAhead =
        i -> Double.isInfinite(work.bounds.reach(last.at(), Vectors.along(work.size, i, way[i])));
    IntPredicate carriesX = i -> Math.abs(ofX[i] * way[i]) > ROUGH * reach;
    Predicate<Sample> isFarEarlier =
        fit -> work.travel(fit) > 1 && reach > RUNAWAY * problem.reach(fit);
    Predicate<Sample> isAsHigh =
        fit -> Math.abs(last.chi2() - fit.chi2()) < ROUGH * problem.gap(last);
    return Arrays.stream(far).allMatch(hasNoLimitAhead)
        && Arrays.stream(far).anyMatch(carriesX)
        && claim.earlier().stream().anyMatch(isFarEarlier.and(isAsHigh));
  }
}
