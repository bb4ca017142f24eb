package org.jiterate.script.command;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Session;

/** The commands that use random numbers: SEEK, IMPROVE and JUMP. */
final class SearchCommands {
  /** IMPROVE starts 2, 4, … 64 errors away, and then at 2 again. */
  private static final int DISTANCES = 6;

  private final Session session;
  private final CurrentFit fit;

  SearchCommands(Session session) {
    this.session = session;
    fit = session.fit;
  }

  /** A Metropolis walk, which ends after so many points in a row that are not the lowest yet. */
  void seek(CommandArguments arguments) {
    int n = Minimizer.requireVariables(session);
    int allowed = arguments.count(100 + 20 * n);
    double width = arguments.positive(3);
    Random random = session.settings.random;
    List<Integer> numbers = fit.variableNumbers();
    double before = orInfinity(session.fval());
    double[] here = fit.point();
    double height = before;
    int failures = 0;
    session.fcn.expect(allowed);
    // The second bound ends the walk down a slope that has no bottom.
    for (long calls = 0; failures < allowed && calls < 10L * allowed; calls++) {
      double[] trial = here.clone();
      for (int number : numbers) {
        shift(trial, number, width * (2 * random.nextDouble() - 1));
      }
      double value = orInfinity(session.fcn.value(trial));
      failures++;
      if (value < orInfinity(fit.fval())) {
        fit.moveTo(trial, value);
        failures = 0;
      }
      if (random.nextDouble() < Math.exp((height - value) / fit.errorDef())) {
        here = trial;
        height = value;
      }
    }
    ResultBlock.report(
        session, "SEEK", fit.fval() < before ? "PROGRESS" : "UNCHANGED", Layout.of(fit.quality()));
  }

  /** Runs MIGRAD from random points ever farther away, until one leads to a lower minimum. */
  void improve(CommandArguments arguments) {
    int n = Minimizer.requireVariables(session);
    int limit = arguments.count(Integer.MAX_VALUE);
    int tries = arguments.count(n + 4);
    new FitCommands(session).findMinimum();
    Minimizer minimizer = new Minimizer(session);
    CurrentFit known = fit.copy();
    boolean improved = false;
    try {
      for (int i = 0; i < tries && !improved && session.fcn.countInCommand() < limit; i++) {
        jump(2 << (i % DISTANCES));
        fit.forgetResults();
        long calls = Math.min(minimizer.defaultCalls(), limit - session.fcn.countInCommand());
        improved =
            calls > 0
                && minimizer.migrad((int) calls, minimizer.defaultTolerance()).isGood()
                && fit.fval() < orInfinity(known.fval()) - MinuitRun.EQUALLY_LOW * fit.errorDef();
        if (!improved) {
          fit.become(known);
        }
      }
    } catch (RuntimeException e) {
      fit.become(known);
      throw e;
    }
    if (improved) {
      session.failures.makeFitGood();
    }
    if (improved && session.settings.iteratesByDefault) {
      DefaultIterate.afterMigrad(session);
    }
    ResultBlock.report(
        session, "IMPROVE", improved ? "NEW MINIMU" : "UNCHANGED", Layout.of(fit.quality()));
  }

  void jump(CommandArguments arguments) {
    Minimizer.requireVariables(session);
    jump(arguments.positive(2));
    ResultBlock.report(session, "JUMP", "RESET", Layout.of(fit.quality()));
  }

  private void jump(double errors) {
    List<Integer> numbers = fit.variableNumbers();
    double[] direction = new double[numbers.size()];
    Arrays.setAll(direction, i -> session.settings.random.nextGaussian());
    double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
    double[] point = fit.point();
    for (int i = 0; i < direction.length; i++) {
      shift(point, numbers.get(i), errors * direction[i] / length);
    }
    fit.moveTo(point, session.fcn.value(point));
  }

  /** Moves one variable by so many errors; a move past a limit goes part of the way to it. */
  private void shift(double[] point, int number, double errors) {
    Parameter parameter = fit.get(number);
    double from = point[number - 1];
    double wanted = from + errors * parameter.step();
    double allowed = parameter.clamp(wanted);
    point[number - 1] =
        allowed == wanted ? wanted : from + session.settings.random.nextDouble() * (allowed - from);
  }

  private static double orInfinity(double value) {
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }
}
