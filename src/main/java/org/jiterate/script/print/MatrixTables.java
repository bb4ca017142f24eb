package org.jiterate.script.print;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jiterate.numeric.Covariances;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Quality;
import org.jiterate.script.state.Session;

/** Prints the covariance, its correlations and its eigenvalues in MINUIT's layout. */
public final class MatrixTables {
  /** The size of MINUIT's arrays, which its heading shows. */
  private static final int FORTRAN_DIMENSION = 50;

  private final CurrentFit fit;
  private final Printer out;
  private final int width;

  /** Prints to the session's output, at its page width. */
  public MatrixTables(Session session) {
    fit = session.fit;
    out = session.out;
    width = session.settings.width;
  }

  /** Prints the covariance and its correlations, or that there is none. */
  public void printCovariance() {
    fit.covariance().ifPresentOrElse(this::printCovariance, this::printAbsence);
  }

  /** Prints the correlations, or that there is no covariance. */
  public void printCorrelations() {
    fit.covariance().ifPresentOrElse(this::printCorrelations, this::printAbsence);
  }

  /** Prints the covariance's eigenvalues, or that there is none. */
  public void printEigenvalues() {
    fit.covariance().ifPresentOrElse(this::printEigenvalues, this::printAbsence);
  }

  /** Prints a matrix in E10.3 fields. */
  public void printElements(double[][] matrix, boolean lowerTriangle) {
    for (int i = 0; i < matrix.length; i++) {
      double[] row = Arrays.copyOf(matrix[i], lowerTriangle ? i + 1 : matrix.length);
      out.wrapped(" ", row, elementsPerLine(), value -> Fortran.e(value, 10, 3));
    }
  }

  private int elementsPerLine() {
    return Math.min(13, (width - 5) / 10);
  }

  private void printCovariance(double[][] covariance) {
    int n = covariance.length;
    out.blank();
    out.cells(
        " EXTERNAL ERROR MATRIX.    NDIM=" + Fortran.i(Math.max(FORTRAN_DIMENSION, n), 4),
        "    NPAR=" + Fortran.i(n, 3),
        "    ERR DEF=" + Fortran.g(fit.errorDef(), 10, 3));
    if (n > elementsPerLine()) {
      out.line(" ELEMENTS ABOVE DIAGONAL ARE NOT PRINTED.");
    }
    printElements(covariance, n >= elementsPerLine());
    if (n > 1) {
      printCorrelations(covariance);
    } else {
      printDoubt();
    }
  }

  private void printCorrelations(double[][] covariance) {
    int n = covariance.length;
    int perLine = Math.min(20, (width - 19) / 6);
    List<Integer> numbers = fit.variableNumbers();
    double[][] correlations = Covariances.correlations(covariance);
    double[] global = Covariances.globalCorrelations(covariance);
    out.blank();
    out.line(" PARAMETER  CORRELATION COEFFICIENTS");
    out.cells(
        "       NO.  GLOBAL",
        numbers.stream().limit(perLine).map(k -> Fortran.i(k, 6)).collect(Collectors.joining()));
    for (int i = 0; i < n; i++) {
      String start = Fortran.i(numbers.get(i), 9) + "  " + Fortran.f(global[i], 7, 5) + " ";
      // A row goes on only as far as the line that holds its diagonal element.
      double[] row = Arrays.copyOf(correlations[i], Math.min(n, (i / perLine + 1) * perLine));
      out.wrapped(start, row, perLine, value -> Fortran.f(value, 6, 3));
    }
    printDoubt();
  }

  private void printEigenvalues(double[][] covariance) {
    // ITERATE knows the small ones, which the rounding of the matrix can hide.
    double[] eigenvalues =
        fit.findings()
            .installedHessian()
            .map(hessian -> Arrays.stream(hessian.eigenvalues()).map(e -> 1 / e).toArray())
            .orElseGet(() -> JacobiEigenvalues.of(covariance));
    out.blank();
    out.line(" EIGENVALUES OF THE EXTERNAL ERROR MATRIX:");
    out.wrapped(" ".repeat(7), eigenvalues, 6, value -> Fortran.e(value, 12, 4));
    printDoubt();
  }

  private void printDoubt() {
    if (fit.quality() != Quality.ACCURATE) {
      out.line(" " + fit.quality().text());
    }
  }

  private void printAbsence() {
    out.line(" " + Quality.NONE.text());
  }
}
