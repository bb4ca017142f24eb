package org.jiterate.profile.search;

import java.util.List;
import java.util.Optional;
import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.judge.Claim;
import org.jiterate.profile.judge.PressedEnd;

/**
 * The searches that a region makes from one minimum of χ². Each maximises a weighted sum of the
 * observables within the level, and its end has been before the judge.
 *
 * @param basin the minimum whose metric, noise and witnesses the searches use
 * @param floor where they start
 * @param isConfined whether they ignore witnesses, which may lie in another piece of the region
 */
public record ValleySearch(Basin basin, LocalModel floor, boolean isConfined) {
  /** Returns the valley of a known minimum. */
  public static ValleySearch of(Basin basin) {
    return new ValleySearch(basin, basin.minimum, false);
  }

  /** Returns the valley to which a descent from an allowed point leads. */
  public ValleySearch below(Sample point) {
    return new ValleySearch(basin, lowest(basin.workspace().chi2, point), true);
  }

  /** Returns whether the sum changes by more than its noise around the minimum. */
  public boolean varies(double[] weights) {
    return !basin.survey.isLostInNoise(weights);
  }

  /** Returns the end with the greatest sum. */
  public ProfilePoint farthest(double[] weights) {
    return isConfined
        ? new Continuation(problem(weights)).run()
        : new EndSearch(basin, weights).end;
  }

  /** Returns the end to which the sum rises from an allowed point. */
  public ProfilePoint farthestFrom(Sample start, double[] weights) {
    return new Continuation(problem(weights)).runFrom(start);
  }

  /**
   * Returns the end with the greatest sum while a quadratic term holds another sum in place, or
   * nothing if the lowest χ² there is above the level.
   *
   * @param viaFloor whether to set out from that lowest χ², which is cheaper than from the start
   */
  public Optional<ProfilePoint> tethered(
      Lagrangian.Constraint tether, double[] weights, Sample start, boolean viaFloor) {
    Workspace work = basin.workspace();
    Lagrangian held = work.chi2.with(tether.weights(), tether.target(), 0, tether.width());
    ConstrainedFit fit = new ConstrainedFit(held, start, floor.metric());
    boolean hasConverged = fit.minimise();
    if (!(fit.model.sample().chi2() < work.level)) {
      return hasConverged ? Optional.empty() : Optional.of(new ProfilePoint(fit.failure, start));
    }
    EndProblem problem = new EndProblem(held, weights, fit.model);
    if (!viaFloor) {
      return Optional.of(new Continuation(problem).runFrom(start));
    }
    ProfilePoint end = new Continuation(problem).run();
    // The way down to the floor can lead onto another branch than the start's.
    boolean isStartFarther =
        held.at(start) <= work.level
            && problem.x(start) > problem.x(end.sample()) + end.precision();
    return Optional.of(isStartFarther ? new Continuation(problem).runFrom(start) : end);
  }

  /**
   * Returns the fit with a tether and a term that pulls on the other sum. It is valid if something
   * other than the level keeps that sum from rising by more than the given gain.
   */
  public ProfilePoint pressed(
      List<Lagrangian.Constraint> tetherAndPull, double gain, Sample start) {
    Workspace work = basin.workspace();
    LocalModel fit = lowest(new Lagrangian(work, tetherAndPull), start);
    return PressedEnd.judged(work.conditions(), new Claim.Minimum(tetherAndPull, fit), gain);
  }

  /** Returns whether χ² gets below the level where these terms hold the observables. */
  public boolean reaches(List<Lagrangian.Constraint> terms, Sample start) {
    Lagrangian held = new Lagrangian(basin.workspace(), terms);
    return held.at(lowest(held, start).sample()) < basin.work.level;
  }

  private LocalModel lowest(Lagrangian objective, Sample start) {
    return new ConstrainedFit(objective, start, floor.metric()).lowest();
  }

  private EndProblem problem(double[] weights) {
    return new EndProblem(basin.workspace().chi2, weights, floor);
  }
}
