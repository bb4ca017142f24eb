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
    double[] move = profile.errorAlong(sign);
    // Near a limit the covariance shrinks to nothing, but the error does not.
    double error =
        problem.step(parameter) * Math.sqrt(minimum.rise() / minimum.settings().errorDef());
    double first = problem.limits()[parameter].hasAny() ? error / Math.abs(move[parameter]) : 1;
    return new CrossingSearch(profile, problem.values(), minimum.fval(), move)
        .run(Math.max(1, first));
  }
}
