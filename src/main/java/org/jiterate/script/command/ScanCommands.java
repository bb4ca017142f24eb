package org.jiterate.script.command;

import java.util.List;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.print.CharacterPlot;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Limits;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;

/** SCAN and CONTOUR, which show FCN with the other parameters held. */
final class ScanCommands {
  private static final int MAX_POINTS = 100_000;
  private static final int MAX_GRID = 200;
  private static final String LEVELS = "0123456789ABCDEFGHIJ";

  private final Session session;
  private final CurrentFit fit;

  ScanCommands(Session session) {
    this.session = session;
    fit = session.fit;
  }

  /** Returns the two variables that a contour's arguments name; of two, they may name none. */
  static List<Integer> pair(CommandArguments arguments, CurrentFit fit) {
    int first = arguments.variable();
    int second = arguments.variable();
    if (first == 0 && second == 0 && fit.variables().size() == 2) {
      return fit.variableNumbers();
    }
    if (first == 0 || second == 0 || first == second) {
      throw new Refusal("a contour needs two different variable parameters");
    }
    return List.of(first, second);
  }

  void scan(CommandArguments arguments) {
    Minimizer.requireVariables(session);
    int chosen = arguments.variable();
    int points = Math.max(2, arguments.count(41, MAX_POINTS, "points"));
    double from = arguments.number();
    double to = arguments.number();
    arguments.end();
    double before = session.fval();
    List<Integer> numbers = chosen == 0 ? fit.variableNumbers() : List.of(chosen);
    session.fcn.expect((long) points * numbers.size());
    for (int number : numbers) {
      Parameter p = fit.get(number);
      if (from != to) {
        scan(number, new Range(p, Math.min(from, to), Math.max(from, to)), points);
      } else {
        scan(number, Limits.hasBoth(p) ? new Range(p.lower(), p.upper()) : around(p, 1), points);
      }
    }
    String status = Double.compare(fit.fval(), before) < 0 ? "PROGRESS" : "UNCHANGED";
    ResultBlock.report(session, "SCAn", status, Layout.of(fit.quality()));
  }

  private void scan(int number, Range range, int points) {
    if (range.from() == range.to()) {
      session.warnings.skip("the range to scan lies outside the limits of " + fit.describe(number));
      return;
    }
    if (session.prints(0)) {
      session.out.blank();
      session.out.format(" SCAN OF PARAMETER NO.%3d,  %s", number, fit.get(number).name());
    }
    CharacterPlot plot = new CharacterPlot();
    double[] point = fit.point();
    for (int i = 0; i < points; i++) {
      double x = range.at(i, points);
      point[number - 1] = x;
      double value = session.fcn.value(point);
      plot.add(x, value, '*');
      if (session.prints(2)) {
        session.out.cells(Fortran.i(i + 1, 6), Fortran.g(x, 17, 7), Fortran.g(value, 17, 7));
      }
      if (Double.isFinite(value) && !(value >= fit.fval())) {
        fit.moveTo(point, value);
      }
    }
    if (session.prints(0)) {
      plot.print(session);
    }
  }

  /** Marks with the digit k the cells in which FCN passes its present value plus k²·UP. */
  void contour(CommandArguments arguments) {
    Minimizer.requireVariables(session);
    List<Integer> pair = pair(arguments, fit);
    double errors = arguments.positive(2);
    int grid = Math.max(5, arguments.count(25, MAX_GRID, "cells a side"));
    arguments.end();
    Range xs = around(fit.get(pair.get(0)), errors);
    Range ys = around(fit.get(pair.get(1)), errors);
    double base = session.fval();
    session.fcn.expect((grid + 1L) * (grid + 1));
    double[][] levels = new double[grid + 1][grid + 1];
    double[] point = fit.point();
    for (int row = 0; row <= grid; row++) {
      for (int column = 0; column <= grid; column++) {
        point[pair.get(0) - 1] = xs.at(column, grid + 1);
        point[pair.get(1) - 1] = ys.at(row, grid + 1);
        double rise = (session.fcn.value(point) - base) / fit.errorDef();
        levels[row][column] = Math.floor(Math.copySign(Math.sqrt(Math.abs(rise)), rise));
      }
    }
    printContour(pair, xs, ys, levels);
  }

  private void printContour(List<Integer> pair, Range xs, Range ys, double[][] levels) {
    int grid = levels.length - 1;
    Printer out = session.out;
    out.blank();
    out.format(" Y-AXIS: PARAMETER%4d: %s", pair.get(1), fit.get(pair.get(1)).name());
    for (int row = grid - 1; row >= 0; row--) {
      StringBuilder cells = new StringBuilder();
      for (int column = 0; column < grid; column++) {
        cells.append(symbol(levels, row, column)).append(' ');
      }
      out.cells(Fortran.cell(ys.at(2 * row + 1, 2 * grid + 1)), " |", cells.toString());
    }
    out.cells(" ".repeat(15), "+", "--".repeat(grid));
    out.format(
        " X-AXIS: PARAMETER%4d: %s, FROM %s TO %s",
        pair.get(0), fit.get(pair.get(0)).name(), Fortran.brief(xs.from()), Fortran.brief(xs.to()));
    out.format(
        " FUNCTION VALUES: F(I)=%s + %s * I**2",
        Fortran.brief(fit.fval()), Fortran.brief(fit.errorDef()));
  }

  private static char symbol(double[][] levels, int row, int column) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double level = levels[row + corner / 2][column + corner % 2];
      lowest = Math.min(lowest, level);
      highest = Math.max(highest, level);
    }
    if (Double.isNaN(lowest)) {
      return '?';
    }
    double crossed = Math.max(0, lowest + 1);
    return crossed <= highest && crossed < LEVELS.length() ? LEVELS.charAt((int) crossed) : ' ';
  }

  private static Range around(Parameter p, double errors) {
    return new Range(p, p.value() - errors * p.step(), p.value() + errors * p.step());
  }

  private record Range(double from, double to) {
    Range(Parameter within, double from, double to) {
      this(within.clamp(from), within.clamp(to));
    }

    double at(int index, int points) {
      return Math.min(to, from + (to - from) * index / (points - 1));
    }
  }
}
