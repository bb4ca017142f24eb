package org.jiterate.engine;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** FCN as a function of a few held parameters, minimised over all the others. */
final class Profile {
  /** A look round a wall moves a parameter by this share of its error. */
  private static final double NUDGE = 0.1;

  /** Within this share of an error, only a correlation above 1 − 10⁻⁷ rises as a wall does. */
  private static final double TOUCH = 1e-4;

  final Minimum minimum;
  final int[] held;
  private final Problem rest;
  private final Seed seed;
  private final double[][] covariance;
  private int calls;

  /** Takes the external indices of one or two parameters to hold. */
  Profile(Minimum minimum, int... held) {
    this.minimum = minimum;
    this.held = held;
    Problem problem = minimum.problem();
    double[][] inverseHessian = minimum.seed().inverseHessian();
    for (int parameter : held) {
      if (inverseHessian != null) {
        inverseHessian = Covariances.conditioned(inverseHessian, problem.variableOf(parameter));
      }
      problem = problem.fixing(parameter);
    }
    rest = problem;
    seed = new Seed(inverseHessian, minimum.seed().trusted(), minimum.seed().noise());
    covariance = minimum.covariance();
  }

  int calls() {
    return calls;
  }

  /** Minimises over the other parameters, starting from these values. */
  Fit at(double[] values) {
    return at(values, minimum.settings(), seed);
  }

  /** Goes on minimising with no parameter held, and returns the profile's fit where that ends. */
  Fit afterFreeFit() {
    Settings settings = minimum.settings().withMaxCalls(callsLeft() / 2);
    Fit free = Migrad.run(minimum.problem(), settings, Seed.NONE, tolerance(), false);
    calls += free.outcome().calls();
    // The old minimum's matrix and noise may be why it failed, and could lead back up to it.
    Seed fresh = new Seed(null, false, free.outcome().noise());
    return at(free.values(), minimum.settings(), fresh);
  }

  /**
   * The same as {@link #at} at strategy 0, which spares the n²/2 calls of the second derivatives.
   */
  Fit roughlyAt(double[] values) {
    return at(values, minimum.settings().withLevel(0), seed);
  }

  private Fit at(double[] values, Settings care, Seed known) {
    Settings settings = care.withMaxCalls(callsLeft());
    Fit fit = Migrad.run(rest.at(values), settings, known, tolerance(), false);
    calls += fit.outcome().calls();
    return fit;
  }

  /**
   * Checks a fit along each of the other parameters, in steps that grow until FCN rises. A plateau
   * looks like a minimum to MIGRAD, and says nothing of what lies past it.
   *
   * @return a new fit from a point that is significantly lower, or else this one
   */
  Fit checked(Fit fit, double significant) {
    Problem there = rest.at(fit.values());
    Objective objective = new Objective(there, callsLeft());
    double[] point = there.internalPoint();
    double value;
    try {
      value =
          new Escape(objective, minimum.settings().errorDef())
              .fromPlateaus(point, fit.outcome().fval(), there.internalSteps(), significant);
    } catch (OutOfCallsException e) {
      calls += objective.calls();
      return at(fit.values());
    }
    calls += objective.calls();
    return value < fit.outcome().fval() ? at(there.toExternal(point)) : fit;
  }

  /**
   * Returns these values, or else the same with one other parameter moved by an error, if FCN is
   * below a level there.
   */
  Optional<double[]> startBelow(double[] values, double level) {
    if (callsLeft() > 0 && valueAt(values) < level) {
      return Optional.of(values);
    }
    return firstNudge(values, 1, value -> value < level);
  }

  /**
   * Returns whether moving one of the other parameters brings FCN from behind a wall to below a
   * level. If none does, the wall depends on the held parameters alone.
   */
  boolean hasWayRound(double[] behindWall, double level) {
    return firstNudge(behindWall, NUDGE, value -> value < level).isPresent()
        || firstNudge(behindWall, NUDGE * NUDGE, value -> value < level).isPresent();
  }

  /** Returns whether FCN jumps or is not finite right beside the end of this fit. */
  boolean touchesWall(Fit fit) {
    double level = fit.outcome().fval() + NUDGE * minimum.rise();
    return firstNudge(fit.values(), TOUCH, value -> !(value < level)).isPresent();
  }

  /** Moves each of the other parameters both ways. Without the calls to look, it assumes a hit. */
  private Optional<double[]> firstNudge(double[] origin, double share, DoublePredicate isHit) {
    for (int parameter : rest.variables()) {
      double nudge = share * Escape.scale(rest.step(parameter), origin[parameter]);
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] values = origin.clone();
        values[parameter] = rest.limits()[parameter].clamp(origin[parameter] + sign * nudge);
        if (callsLeft() == 0 || isHit.test(valueAt(values))) {
          return Optional.of(values);
        }
      }
    }
    return Optional.empty();
  }

  private double valueAt(double[] values) {
    calls++;
    return rest.function().applyAsDouble(values.clone());
  }

  /** This tolerance puts EDM below 10⁻⁴ of the rise. */
  private double tolerance() {
    return minimum.rise() / minimum.settings().errorDef();
  }

  private int callsLeft() {
    return minimum.settings().maxCalls() - calls;
  }

  /**
   * Returns how all parameters move, by the covariance, when the held ones move along this
   * direction far enough to give the rise sought.
   */
  double[] errorAlong(double... direction) {
    Problem problem = minimum.problem();
    double[][] rows =
        Arrays.stream(held)
            .mapToObj(p -> covariance[problem.variableOf(p)])
            .toArray(double[][]::new);
    double[] weights = solve(rows, direction);
    double scale = 1 / Math.sqrt(Matrices.dot(weights, direction));
    double[] move = new double[problem.values().length];
    for (int k = 0; k < held.length; k++) {
      for (int i = 0; i < problem.size(); i++) {
        move[problem.variables()[i]] += scale * weights[k] * rows[k][i];
      }
    }
    for (int k = 0; k < held.length; k++) {
      move[held[k]] = scale * direction[k];
    }
    return move;
  }

  /** Divides by the held parameters' own covariance. */
  private double[] solve(double[][] rows, double[] direction) {
    double first = rows[0][minimum.problem().variableOf(held[0])];
    if (held.length == 1) {
      return new double[] {direction[0] / first};
    }
    int other = minimum.problem().variableOf(held[1]);
    double second = rows[1][other];
    double mixed = rows[0][other];
    double determinant = Math.max(first * second - mixed * mixed, Math.ulp(first * second));
    return new double[] {
      (second * direction[0] - mixed * direction[1]) / determinant,
      (first * direction[1] - mixed * direction[0]) / determinant
    };
  }
}
