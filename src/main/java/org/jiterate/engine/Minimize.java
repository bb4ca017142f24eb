package org.jiterate.engine;

/** MIGRAD; and if that fails with calls to spare, SIMPLEX and MIGRAD again. */
public final class Minimize {
  private Minimize() {}

  /**
   * Minimises, with the arguments of {@link Migrad#run}. The call limit covers all three stages.
   */
  public static Fit run(
      Problem problem, Settings settings, Seed seed, double tolerance, boolean checkGradient) {
    Fit best = Migrad.run(problem, settings, seed, tolerance, checkGradient);
    int calls = best.outcome().calls();
    if (best.outcome().status() == Status.CONVERGED
        || calls >= settings.maxCalls()
        || !Double.isFinite(best.outcome().fval())) {
      return best;
    }
    Settings half = settings.withMaxCalls((settings.maxCalls() - calls + 1) / 2);
    Fit simplex = Simplex.run(problem.at(best.values()), half, tolerance);
    calls += simplex.outcome().calls();
    Settings rest = settings.withMaxCalls(settings.maxCalls() - calls);
    Fit second =
        Migrad.run(problem.at(simplex.values()), rest, Seed.NONE, tolerance, checkGradient);
    if (second.outcome().status() == Status.CONVERGED
        || second.outcome().fval() < best.outcome().fval()) {
      best = second;
    }
    return best.withCalls(calls + second.outcome().calls());
  }
}
