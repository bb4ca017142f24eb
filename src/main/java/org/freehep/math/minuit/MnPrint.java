package org.freehep.math.minuit;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import org.jiterate.engine.Fit;
import org.jiterate.engine.Outcome;

/** Writes results in JMinuit's layout, with a decimal point in any locale. */
public abstract class MnPrint {
  /** A parameter within this share of its error from a limit is marked as being at it. */
  private static final double AT_LIMIT = 1e-6;

  private MnPrint() {}

  /** Writes a vector of internal coordinates. */
  public static void print(PrintWriter out, MnAlgebraicVector vector) {
    out.print(text(vector));
  }

  /** Writes a matrix in internal coordinates. */
  public static void print(PrintWriter out, MnAlgebraicSymMatrix matrix) {
    out.print(text(matrix));
  }

  /** Writes a minimum, and why it is not valid if it is not. */
  public static void print(PrintWriter out, FunctionMinimum minimum) {
    out.print(text(minimum));
  }

  /** Writes a minimum in internal coordinates. */
  public static void print(PrintWriter out, MinimumState state) {
    out.print(text(state));
  }

  /** Writes the table of parameters. */
  public static void print(PrintWriter out, MnUserParameters parameters) {
    out.print(text(parameters));
  }

  /** Writes a covariance and its correlations. */
  public static void print(PrintWriter out, MnUserCovariance covariance) {
    out.print(text(covariance));
  }

  /** Writes global correlation coefficients. */
  public static void print(PrintWriter out, MnGlobalCorrelationCoeff coefficients) {
    out.print(text(coefficients));
  }

  /** Writes a state. */
  public static void print(PrintWriter out, MnUserParameterState state) {
    out.print(text(state));
  }

  /** Writes a MINOS interval. */
  public static void print(PrintWriter out, MinosError error) {
    out.print(text(error));
  }

  /** Writes a contour, with its plot. */
  public static void print(PrintWriter out, ContoursError contour) {
    out.print(text(contour));
  }

  static String text(MnAlgebraicVector vector) {
    return format("LAVector parameters:%n%n%s%n", row("%g ", vector.elements()));
  }

  static String text(MnAlgebraicSymMatrix matrix) {
    return format("LASymMatrix parameters:%n%n%s", rows("%10g ", matrix.rows()));
  }

  static String text(MinimumState state) {
    Fit fit = state.fit();
    String text =
        format(
            "minimum function value: %g%nminimum edm: %g%nminimum internal state vector: %s%n",
            fit.outcome().fval(), fit.outcome().edm(), text(new MnAlgebraicVector(fit.point())));
    double[][] inverseHessian = fit.inverseHessian();
    if (inverseHessian == null) {
      return text;
    }
    // JMinuit shows twice the inverse Hessian, whatever the error definition.
    double[][] doubled =
        Arrays.stream(inverseHessian)
            .map(row -> Arrays.stream(row).map(element -> 2 * element).toArray())
            .toArray(double[][]::new);
    return text
        + format(
            "minimum internal covariance matrix: %s%n", text(new MnAlgebraicSymMatrix(doubled)));
  }

  static String text(FunctionMinimum minimum) {
    Outcome outcome = minimum.fit().outcome();
    return format(
            "%n%n%s%n%n# of function calls: %d%n%s%s%n%s%n%s%n",
            minimum.isValid()
                ? "Minuit did successfully converge."
                : "WARNING: Minuit did not converge.",
            minimum.nfcn(),
            text(new MinimumState(minimum.fit())),
            text(minimum.userParameters()),
            text(minimum.userCovariance()),
            text(minimum.userState().globalCC()))
        + lineIf(!minimum.isValid(), "WARNING: FunctionMinimum is invalid.")
        + lineIf(!minimum.isValid(), "Reason: " + outcome.status().reason() + ".")
        + lineIf(
            outcome.gradientRejected(),
            "WARNING: FCN's gradient is wrong or not finite, and was not used.")
        + format("%n");
  }

  static String text(MnUserParameters parameters) {
    StringBuilder text =
        new StringBuilder(
            format("%n# ext. ||   name    ||   type  ||   value   ||  error +/- %n%n"));
    boolean anyAtLower = false;
    boolean anyAtUpper = false;
    for (int i = 0; i < parameters.size(); i++) {
      MinuitParameter parameter = parameters.parameter(i);
      text.append(format(" %5d || %9s || ", i, parameter.name()));
      if (!parameter.isVariable()) {
        String type = parameter.isFixed() ? "  fixed " : "        ";
        text.append(format("%s || %10g   ||%n", type, parameter.value()));
        continue;
      }
      boolean atLower = isAt(parameter, parameter.lowerLimit());
      boolean atUpper = isAt(parameter, parameter.upperLimit());
      text.append(
          format(
              "%s || %10g%s || %s%n",
              parameter.limits().hasAny() ? " limited" : "  free  ",
              parameter.value(),
              atLower ? "* " : atUpper ? "**" : "",
              parameter.error() > 0 ? format("%10g", parameter.error()) : "no"));
      anyAtLower |= atLower;
      anyAtUpper |= atUpper;
    }
    return text
        + format(
            "%n%s%s%n",
            anyAtLower ? "* parameter is at lower limit" : "",
            anyAtUpper ? "** parameter is at upper limit" : "");
  }

  static String text(MnUserCovariance covariance) {
    double[][] rows = covariance.rows();
    double[][] correlations = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        correlations[i][j] =
            rows[i][j] / Math.sqrt(Math.abs(rows[i][i])) / Math.sqrt(Math.abs(rows[j][j]));
      }
    }
    return format(
        "%nMnUserCovariance: %n%n%s%nMnUserCovariance parameter correlations: %n%n%s",
        rows("%10g ", rows), rows("%g ", correlations));
  }

  static String text(MnGlobalCorrelationCoeff coefficients) {
    return format("%nMnGlobalCorrelationCoeff: %n%n%s", row("%g%n", coefficients.globalCC()));
  }

  static String text(MnUserParameterState state) {
    return format("%n")
        + lineIf(!state.isValid(), format("%nWARNING: MnUserParameterState is not valid.%n"))
        + format(
            "# of function calls: %d%nfunction value: %s%n"
                + "expected distance to the minimum (edm): %s%nexternal parameters: %s%n",
            state.nfcn(), state.fval(), state.edm(), text(state.parameters()))
        + lineIf(state.hasCovariance(), "covariance matrix: " + text(state.covariance()))
        + lineIf(state.hasGlobalCC(), "global correlation coefficients : " + text(state.globalCC()))
        + lineIf(!state.isValid(), "WARNING: MnUserParameterState is not valid.")
        + format("%n");
  }

  static String text(MinosError error) {
    return format("%nMinos # of function calls: %d%n", error.nfcn())
        + lineIf(!error.isValid(), "Minos error is not valid.")
        + lineIf(!error.lowerValid(), "lower Minos error is not valid.")
        + lineIf(!error.upperValid(), "upper Minos error is not valid.")
        + lineIf(
            error.atLowerLimit(), "Minos error is lower limit of parameter " + error.parameter())
        + lineIf(
            error.atUpperLimit(), "Minos error is upper limit of parameter " + error.parameter())
        + lineIf(error.atLowerMaxFcn(), "Minos number of function calls for lower error exhausted.")
        + lineIf(error.atUpperMaxFcn(), "Minos number of function calls for upper error exhausted.")
        + lineIf(
            error.metWall(),
            "Minos met a wall in FCN that involves other parameters, and cannot follow it.")
        + lineIf(
            error.lowerNewMin(),
            format(
                "Minos found a new minimum in negative direction.%n%s", text(error.lowerState())))
        + lineIf(
            error.upperNewMin(),
            format(
                "Minos found a new minimum in positive direction.%n%s", text(error.upperState())))
        + format(
            "# ext. ||   name    || value@min ||  negative || positive  %n%4d||%10s||%10g||%10g||%10g%n%n",
            error.parameter(),
            error.lowerState().name(error.parameter()),
            error.min(),
            error.lower(),
            error.upper());
  }

  static String text(ContoursError contour) {
    StringBuilder text =
        new StringBuilder(
            format(
                "%nContours # of function calls: %d%nMinosError in x: %n%s%nMinosError in y: %n%s%n",
                contour.nfcn(), text(contour.xMinosError()), text(contour.yMinosError())));
    text.append(new MnPlot().draw(contour.xmin(), contour.ymin(), contour.points()));
    for (int i = 0; i < contour.points().size(); i++) {
      Point point = contour.points().get(i);
      text.append(format("%d %10g %10g%n", i, point.first, point.second));
    }
    return text + format("%n");
  }

  private static boolean isAt(MinuitParameter parameter, double limit) {
    return Math.abs(parameter.value() - limit) <= AT_LIMIT * parameter.error();
  }

  private static String rows(String pattern, double[][] rows) {
    StringBuilder text = new StringBuilder();
    for (double[] row : rows) {
      text.append(row(pattern, row)).append(System.lineSeparator());
    }
    return text.toString();
  }

  private static String row(String pattern, double[] numbers) {
    StringBuilder text = new StringBuilder();
    for (double number : numbers) {
      text.append(format(pattern, number));
    }
    return text.toString();
  }

  private static String lineIf(boolean condition, String line) {
    return condition ? line + System.lineSeparator() : "";
  }

  private static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }
}
