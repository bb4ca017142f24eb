package org.jiterate.engine;

/** One end of a parameter's profile interval. */
public final class Minos {
  private Minos() {}

  /**
   * Seeks where FCN, minimised over the other parameters, has risen as the minimum asks.
   *
   * @param parameter the external index of a variable parameter
   * @param sign −1 for the lower end, +1 for the upper
   */
  public static Crossing end(Minimum minimum, int parameter, int sign) {
    Problem problem = minimum.problem();
    if (!Double.isFinite(minimum.fval())) {
      Outcome outcome = new Outcome(Status.NOT_FINITE, minimum.fval(), Double.NaN, 0);
      Problem rest = problem.fixing(parameter);
      Fit fit = Fit.withoutErrors(rest, rest.internalPoint(), outcome);
      return new Crossing(Crossing.Kind.NOT_FOUND, problem.values(), fit, 0);
    }
    Profile profile = new Profile(minimum, parameter);
    if (!minimum.seed().trusted()) {
      // The rise is measured from the minimum, so one that is not valid must be tried first.
      Fit lower = profile.afterFreeFit();
      if (lower.outcome().fval() < minimum.fval() - CrossingSearch.NEW_MINIMUM * minimum.rise()) {
        return new Crossing(Crossing.Kind.NEW_MINIMUM, lower.values(), lower, profile.calls());
      }
    }
    double[] move = profile.errorAlong(sign);
    // Near a limit the covariance shrinks to nothing, but the error does not.
    double error =
        problem.step(parameter) * Math.sqrt(minimum.rise() / minimum.settings().errorDef());
    double first = problem.limits()[parameter].hasAny() ? error / Math.abs(move[parameter]) : 1;
    Crossing end =
        new CrossingSearch(profile, problem.values(), minimum.fval(), move).run(Math.max(1, first));
    return new Crossing(end.kind(), end.values(), end.fit(), profile.calls());
  }
}
