package org.jiterate.script.command;

import static org.jiterate.script.print.Fortran.cell;

import java.util.Arrays;
import java.util.List;
import org.jiterate.IterateResult;
import org.jiterate.jminuit.Engine;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.script.command.Minimizer.Ending;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.MatrixTables;
import org.jiterate.script.print.NameColumn;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;

/** MYSTUFF, with the tables of the authors' program, and COMPARE. */
final class HessianTables {
  private static final int XRANGE = 1;
  private static final int EVPLOT = 2;

  private final Session session;
  private final CurrentFit fit;
  private final Printer out;

  HessianTables(Session session) {
    this.session = session;
    fit = session.fit;
    out = session.out;
  }

  void mystuff(CommandArguments arguments) {
    int argument = arguments.count(0);
    int table = argument / 1000;
    if (table != XRANGE && table != EVPLOT) {
      throw new Refusal("MYSTUFF takes 1000, for the errors, or 2000, for the eigenvectors");
    }
    Hessians hessians = new Hessians(session);
    IterateResult result = hessians.standing();
    out.blank();
    // xFitter's plotting tool looks for this line, and for the two of each variable.
    out.line(" mystuff called with argument" + Fortran.i(argument, 6));
    if (table == XRANGE) {
      printRanges(result);
    } else {
      printEigenvectors(result);
    }
    hessians.requireAccurate(result);
  }

  /** The step that takes a variable farthest for a rise of 1 is its column of the covariance. */
  private void printRanges(IterateResult result) {
    out.line(" XRANGE: the error of each variable for a rise of 1, and the step that reaches it,");
    out.line(
        " in parameters (x) and in eigenvectors (y, scaled so that the rise is the sum of y**2)");
    List<Integer> numbers = fit.variableNumbers();
    double[] minimum = result.values();
    double[] errors = result.errors();
    double[][] shares = result.errorShares();
    double[][] eigenvectors = new double[shares.length][];
    Arrays.setAll(eigenvectors, result::eigenvector);
    double root = Math.sqrt(fit.errorDef());
    for (int i = 0; i < shares.length; i++) {
      int index = numbers.get(i) - 1;
      out.format(
          " Par=%2d TruePar=%2d at%s +/-%s for DeltaChisq=1.0",
          i + 1,
          index + 1,
          Fortran.e(minimum[index], 13, 5),
          Fortran.e(errors[index] / root, 13, 5));
      if (Double.isFinite(errors[index])) {
        double[] z = new double[shares.length];
        for (int k = 0; k < z.length; k++) {
          z[k] = Math.copySign(Math.sqrt(shares[i][k]), eigenvectors[k][i]);
        }
        double[] forward = result.toParameters(z);
        double[] backward = result.toParameters(Arrays.stream(z).map(y -> -y).toArray());
        out.format(
            " Steps in +/- directions along%3d TruePar%3d give DeltaChisq =%s,%s (expected about%s)",
            i + 1,
            index + 1,
            rise(forward, result),
            rise(backward, result),
            Fortran.g(fit.errorDef(), 12, 5));
        out.line("   name: " + fit.get(index + 1).name());
        double[] x =
            numbers.stream().mapToDouble(k -> (forward[k - 1] - minimum[k - 1]) / root).toArray();
        out.wrapped("   x=", x, 8, value -> Fortran.e(value, 12, 4));
        out.wrapped("   y=", z, 8, value -> Fortran.f(value, 12, 4));
      }
    }
  }

  private String rise(double[] point, IterateResult result) {
    boolean allowed =
        fit.variableNumbers().stream()
            .allMatch(k -> fit.get(k).clamp(point[k - 1]) == point[k - 1]);
    return allowed ? Fortran.g(session.fcn.value(point) - result.fval(), 12, 5) : " beyond limit";
  }

  private void printEigenvectors(IterateResult result) {
    out.line(" EVPLOT: the distance along each eigenvector for a rise of 1, stiffest first");
    double[] eigenvalues = result.eigenvalues();
    for (int k = 0; k < eigenvalues.length; k++) {
      double curvature = eigenvalues[k] * fit.errorDef();
      out.format(
          " %4d dist=%s  2/dist**2=%s",
          k + 1, Fortran.e(1 / Math.sqrt(curvature), 13, 5), Fortran.e(2 * curvature, 13, 5));
    }
    out.blank();
    out.line(" UNIT EIGENVECTORS");
    for (int k = 0; k < eigenvalues.length; k++) {
      out.wrapped(Fortran.i(k + 1, 5), result.eigenvector(k), 16, value -> Fortran.f(value, 6, 2));
    }
    out.blank();
    out.line(" ERROR MATRIX FROM ITERATE");
    new MatrixTables(session).printElements(States.toArray(result.covariance()), true);
  }

  /** Runs HESSE at ITERATE's minimum, and leaves ITERATE's errors in place. */
  void compare() {
    Hessians hessians = new Hessians(session);
    IterateResult result = hessians.standing();
    hessians.install(result);
    fit.setStatus("ITERATE", Hessians.status(result), result.calls());
    CurrentFit iterated = fit.copy();
    long before = session.fcn.count();
    Ending ending;
    CurrentFit hesse;
    try {
      ending = new Minimizer(session).hesse();
      hesse = fit.copy();
    } finally {
      fit.become(iterated);
    }
    boolean hasErrors = ending == Ending.OK || ending == Ending.NOT_POSITIVE;
    out.blank();
    out.line("  EXT PARAMETER                    HESSE        ITERATE        HESSE /");
    out.line("  NO.   NAME        VALUE          ERROR         ERROR         ITERATE");
    NameColumn names = new NameColumn(fit.variables().stream().map(Parameter::name));
    for (int number : fit.variableNumbers()) {
      Parameter p = fit.get(number);
      double theirs = hasErrors ? hesse.get(number).error() : Double.NaN;
      double ours = result.errors()[number - 1];
      out.line(
          names.row(
              number, p.name(), cell(p.value()), cell(theirs), cell(ours), cell(theirs / ours)));
    }
    out.format("%30s%12s%14s", "STATUS", ending.status(), Hessians.status(result));
    out.format("%30s%12d%14d", "CALLS", session.fcn.count() - before, result.calls());
    out.format("%30s  %s", "ENGINE", Engine.name());
    hessians.requireAccurate(result);
  }
}
